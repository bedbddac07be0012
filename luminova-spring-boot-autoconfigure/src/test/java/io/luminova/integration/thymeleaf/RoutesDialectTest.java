package io.luminova.integration.thymeleaf;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.testing.RunningServer;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.thymeleaf.ITemplateEngine;
import org.thymeleaf.context.Context;

class RoutesDialectTest {
    @Controller
    @ImportAutoConfiguration(ThymeleafAutoConfiguration.class)
    static class Posts {
        @GetRoute(path = "/posts/(:int)", name = "post")
        String show(int id, Model model) {
            model.addAttribute("text", "\"><b>");
            return "dialect/links";
        }
    }

    @Test
    void linksHaveTheBaseOnceInAPageAndOutsideARequest() {
        try (RunningServer server = RunningServer.start(
                RunningServer.application(Posts.class),
                "server.servlet.context-path=/blog",
                "spring.mvc.servlet.path=/app")) {
            assertThat(server.send("GET /blog/app/posts/1").body().lines())
                    .containsExactly(
                            "<a href=\"/blog/app/posts/7?q=%22%3E%3Cb%3E\"></a>",
                            "<form method=\"post\" action=\"/blog/app/posts/7\"></form>",
                            "<img src=\"/blog/app/posts/8\">",
                            "<p>/posts/9</p>");
            assertThat(server.context().getBean(ITemplateEngine.class).process("dialect/mail", new Context()))
                    .contains("href=\"https://blog.example/blog/app/posts/7\"");
        }
    }
}
