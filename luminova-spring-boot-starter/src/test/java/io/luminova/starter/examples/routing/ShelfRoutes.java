package io.luminova.starter.examples.routing;

import io.luminova.routing.RouteConfigurer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.function.ServerResponse;

@Configuration
class ShelfRoutes {
    @Bean
    RouteConfigurer shelves() {
        return router -> router.bind("/shelves", group -> {
            group.get("/{shelf}", request -> ServerResponse.ok().body(request.pathVariable("shelf")));
        });
    }
}
