package io.luminova.integration.slice.shop;

import io.luminova.routing.CachedPages;
import io.luminova.routing.Group;
import io.luminova.routing.Guard;
import io.luminova.routing.Guarded;
import io.luminova.routing.Handler;
import io.luminova.routing.Middleware;
import io.luminova.routing.PageCache;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.RouteError;
import io.luminova.routing.Routes;
import io.luminova.routing.Verb;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.luminova.validation.NamedRule;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Validate;
import java.util.Map;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.ServerResponse;

/** Every way to declare something. Only the component scan finds these parts. */
final class Shop {
    private Shop() {}

    @Service
    static class Orders {
        String find(long id) {
            return "real " + id;
        }
    }

    @Service
    static class Tokens {
        boolean knows(String token) {
            return token.equals("real");
        }
    }

    @RestController
    @Prefix(value = "/orders", onError = @Handler(type = Errors.class, method = "onOrderError"))
    static class OrderController {
        @GetMapping("/orders/members")
        @Guarded({"throttle:100,1", "member"})
        String members(Members.Member member) {
            return member.name();
        }

        private final Orders orders;
        private final Routes routes;
        private final Uploader uploader;
        private final CachedPages pages;

        OrderController(Orders orders, Routes routes, Uploader uploader, CachedPages pages) {
            this.orders = orders;
            this.routes = routes;
            this.uploader = uploader;
            this.pages = pages;
        }

        @Route("/orders/(:int)")
        String show(long id) {
            return orders.find(id);
        }

        @Route(value = "/orders", methods = Verb.POST)
        String create(@Validate("order") Map<String, Object> order) {
            pages.evict("/orders");
            return "ordered " + order.get("sku");
        }

        @Route(value = "/orders/notes", methods = Verb.POST)
        String note(@Validate("note") Map<String, Object> note) {
            return "noted " + note.get("text");
        }

        @Route(value = "/orders/scans", methods = Verb.POST)
        String scan(@RequestParam UploadedFile file) {
            return uploader.upload(file).orThrow().name();
        }

        @Route("/orders/help")
        String help() {
            return routes.url("greeting", "you");
        }

        @Route("/orders/admin/all")
        String all() {
            return "all";
        }

        @Route("/orders/closed")
        String closed() {
            return "open after all";
        }
    }

    @Component
    static class Errors {
        String onOrderError(RouteError error) {
            return "order error " + error.status();
        }
    }

    /** It has nothing but an annotation on a method to be known by. */
    @Component
    static class Greetings {
        @Route(value = "/hello/(:alphabet)", name = "greeting")
        @PageCache
        String hello(String name) {
            return "Hello, " + name;
        }
    }

    @Component
    static class AdminGuard {
        private final Tokens tokens;

        AdminGuard(Tokens tokens) {
            this.tokens = tokens;
        }

        @Route(value = "/orders/admin/(:root)", middleware = Middleware.BEFORE)
        boolean admin(@RequestParam(defaultValue = "") String token) {
            return tokens.knows(token);
        }

        @Route(group = "orders", middleware = Middleware.CLI_GUARD)
        void beforeCommands() {}
    }

    /** A controller whose guard also covers the paths of another. */
    @RestController
    static class StatusController {
        @Route(value = "/orders/closed", middleware = Middleware.BEFORE)
        boolean open() {
            return false;
        }

        @Route("/status")
        String status(Orders orders) {
            return orders.find(0);
        }

        @GetMapping("/status/plain")
        String plain() {
            return "plain";
        }
    }

    @Component
    static class Legal {
        String terms() {
            return "terms";
        }
    }

    @Component
    static class Checks {
        boolean inStock(String sku) {
            return !sku.equals("SKU-0");
        }
    }

    @Component
    static class Notices {
        String onHookError() {
            return "no such hook";
        }
    }

    record Warehouse() {}

    @Configuration
    static class Wiring {
        @Bean
        RouteConfigurer routes() {
            return router -> {
                router.get("/terms", "Legal::terms");
                router.get("/ping", request -> ServerResponse.ok().body("pong"));
                router.after("GET", "/orders/(:root)", (request, response) -> response.setHeader("X-Shop", "yes"));
            };
        }

        @Bean
        Warehouse warehouse(Tokens tokens) {
            return new Warehouse();
        }
    }

    interface Policy {}

    static class Embargo implements Policy {
        @Route(value = "/orders/13", middleware = Middleware.BEFORE)
        boolean lifted() {
            return false;
        }
    }

    /** The type that it declares does not show the guard. */
    @Configuration
    static class Policies {
        @Bean
        Policy policy() {
            return new Embargo();
        }
    }

    @Configuration
    static class ShopRules {
        @Bean
        NamedRule sku() {
            return NamedRule.of("sku", "No SKU.", value -> value.toString().startsWith("SKU-"));
        }

        @Bean
        RuleSet order(RuleSets sets) {
            return sets.builder()
                    .field("sku", "required|sku|callback(Checks::inStock)")
                    .build();
        }
    }

    @Component
    @Profile("maintenance")
    static class Maintenance {
        @Route(middleware = Middleware.BEFORE)
        boolean open() {
            return false;
        }
    }

    @Component
    @Group("orders")
    static class OrderCommands {
        @Route(middleware = Middleware.CLI_GUARD)
        boolean allowed() {
            return true;
        }

        @Route("purge")
        void purge() {}
    }

    @Component
    static class Members {
        record Member(String name) {}

        @Guard("member")
        Optional<Member> member(@RequestParam Optional<String> card) {
            return card.map(Member::new);
        }
    }
}
