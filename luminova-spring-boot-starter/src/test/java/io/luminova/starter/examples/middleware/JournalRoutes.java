package io.luminova.starter.examples.middleware;

import io.luminova.routing.RouteConfigurer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.function.ServerResponse;

@Configuration
class JournalRoutes {
    @Bean
    RouteConfigurer journal() {
        return router -> router.bind("/journal", group -> {
            group.middleware("ANY", "/(:root)", request -> request.param("key").isPresent());
            group.after("GET", "/(:root)", (request, response) -> response.setHeader("X-Robots-Tag", "none"));
            group.get("/today", request -> ServerResponse.ok().body("Rain"));
        });
    }
}
