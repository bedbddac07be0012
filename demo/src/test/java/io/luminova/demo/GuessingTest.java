package io.luminova.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.http.MediaType.APPLICATION_PROBLEM_JSON;

import jakarta.servlet.http.Cookie;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;

/** Whoever has guessed too often learns nothing more, not even from the right secret. */
class GuessingTest extends RunningBlog {
    @Autowired
    MockMvcTester mvc;

    @Test
    void passwordsRunOut(@Value("${luminova.throttle.limits.login.max}") int max) throws Exception {
        MockHttpServletResponse page = mvc.get().uri("/admin/login").exchange().getResponse();
        Cookie cookie = page.getCookie("XSRF-TOKEN");
        String csrf = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"")
                .matcher(page.getContentAsString())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);

        for (int guess = 0; guess < max; guess++) {
            assertThat(logIn("192.0.2.1", "wrong", cookie, csrf)).hasStatus(403);
        }

        assertThat(logIn("192.0.2.1", PASSWORD, cookie, csrf)).hasStatus(429).containsHeader("Retry-After");
        assertThat(logIn("192.0.2.2", PASSWORD, cookie, csrf)).hasRedirectedUrl("/admin");
    }

    private MvcTestResult logIn(String address, String password, Cookie cookie, String csrf) {
        return mvc.post()
                .uri("/admin/login")
                .remoteAddress(address)
                .cookie(cookie)
                .param("_csrf", csrf)
                .param("password", password)
                .exchange();
    }

    @Test
    void tokensRunOut(@Value("${luminova.throttle.limits.api.max}") int max) {
        for (int guess = 0; guess < max; guess++) {
            assertThat(listPosts("192.0.2.1", "wrong")).hasStatus(401);
        }

        assertThat(listPosts("192.0.2.1", TOKEN)).hasStatus(429).hasContentTypeCompatibleWith(APPLICATION_PROBLEM_JSON);
        assertThat(listPosts("192.0.2.2", TOKEN)).hasStatusOk();
    }

    private MvcTestResult listPosts(String address, String token) {
        return mvc.get()
                .uri("/api/v1/posts")
                .remoteAddress(address)
                .header("Authorization", "Bearer " + token)
                .exchange();
    }
}
