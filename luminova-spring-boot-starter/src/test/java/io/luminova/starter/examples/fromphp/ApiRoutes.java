package io.luminova.starter.examples.fromphp;

import io.luminova.routing.RouteConfigurer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.function.ServerResponse;

@Configuration
class ApiRoutes {
    @Bean
    RouteConfigurer api() {
        return router -> router.routes("api", api -> {
            api.middleware("ANY", "/(:root)", request -> request.param("key").isPresent());
            api.get("/posts/(:int)", request -> ServerResponse.ok().body("Post " + request.pathVariable("1")));
            api.onError("problem");
        });
    }
}
