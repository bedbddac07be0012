package io.luminova.integration.slice;

import io.luminova.routing.RouteConfigurer;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.context.annotation.Bean;

/** Stands for another starter that brings a guard. */
@AutoConfiguration
@ConditionalOnBooleanProperty("vendor.enabled")
class VendorAutoConfiguration {
    @Bean
    RouteConfigurer vendorGuard() {
        return router -> router.middleware("ANY", "/vendor/(:root)", request -> false);
    }
}
