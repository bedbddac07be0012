package io.luminova.testing;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.tomcat.TomcatConnectorCustomizer;
import org.springframework.context.annotation.Bean;

/** See {@link LenientServer}. */
@AutoConfiguration
@ConditionalOnClass(TomcatConnectorCustomizer.class)
class LenientTomcat {
    @Bean
    TomcatConnectorCustomizer lenientTomcat() {
        return connector -> connector.setEncodedSolidusHandling("passthrough");
    }
}
