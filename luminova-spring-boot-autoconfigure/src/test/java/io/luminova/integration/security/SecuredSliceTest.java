package io.luminova.integration.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;

import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.security.autoconfigure.SecurityAutoConfiguration;
import org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.test.context.support.WithMockUser;
import org.springframework.security.test.web.servlet.setup.SecurityMockMvcConfigurers;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.context.WebApplicationContext;

/** Boot's default filter chain, in a slice. */
@WebMvcTest
@ImportAutoConfiguration({SecurityAutoConfiguration.class, ServletWebSecurityAutoConfiguration.class})
class SecuredSliceTest {
    private final MockMvcTester mvc;

    SecuredSliceTest(@Autowired WebApplicationContext context) {
        mvc = MockMvcTester.from(
                context,
                builder -> builder.apply(SecurityMockMvcConfigurers.springSecurity())
                        .build());
    }

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity
    static class App {
        @Route(
                value = "/notes",
                methods = {Verb.GET, Verb.POST})
        @PreAuthorize("hasRole('EDITOR')")
        String notes() {
            return "notes";
        }
    }

    @Test
    void aStrangerIsRefused() {
        assertThat(mvc.get().uri("/notes")).hasStatus(401);
    }

    @Test
    @WithMockUser
    void aUserWithoutTheRoleIsRefused() {
        assertThat(mvc.get().uri("/notes")).hasStatus(403);
    }

    @Test
    @WithMockUser(roles = "EDITOR")
    void anEditorIsServedAsByTheApplication() {
        assertThat(mvc.post().uri("/notes").with(csrf())).hasBodyTextEqualTo("notes");
        assertThat(mvc.post().uri("/notes")).hasStatus(403);
        assertThat(mvc.get().uri("/notes/")).hasStatus(308);
    }
}
