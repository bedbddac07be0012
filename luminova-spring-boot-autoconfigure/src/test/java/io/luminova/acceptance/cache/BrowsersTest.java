package io.luminova.acceptance.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.testing.Chromium;
import io.luminova.testing.RunningServer;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;

/** A site with form login, an access log and an analytics cookie, as four visitors in Chromium see it. */
@Tag("servers")
@ExtendWith(OutputCaptureExtension.class)
class BrowsersTest {
    private static final List<String> PAGES = List.of("home", "about", "news");
    private static final List<String> LANGUAGES = List.of("en-US,en", "en-US,de", "en-US,en,fr", "en-US");
    private static final List<ChromeDriver> BROWSERS = new ArrayList<>();

    @EnableWebSecurity
    @ImportAutoConfiguration({SecurityFilterAutoConfiguration.class, ThymeleafAutoConfiguration.class})
    @Controller
    static class Site {
        private final AtomicInteger renderings = new AtomicInteger();
        private final List<String> accessLog = Collections.synchronizedList(new ArrayList<>());

        @Bean
        SecurityFilterChain rules(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/account/**")
                            .authenticated()
                            .anyRequest()
                            .permitAll())
                    .formLogin(login -> login.defaultSuccessUrl("/pages/home"))
                    .rememberMe(Customizer.withDefaults())
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return new InMemoryUserDetailsManager(
                    User.withUsername("ann").password("{noop}secret").build());
        }

        @Bean
        Filter accessLog() {
            return (request, response, chain) -> {
                HttpServletRequest http = (HttpServletRequest) request;
                accessLog.add(http.getRemoteAddr() + " " + http.getRequestURI() + " " + http.getHeader("User-Agent"));
                chain.doFilter(request, response);
            };
        }

        @Route("/pages/(:string)")
        @PageCache
        String page(String name, Principal user, Model model) {
            renderings.incrementAndGet();
            model.addAttribute("text", name + " for " + (user == null ? "everyone" : user.getName()));
            model.addAttribute("form", name.equals("contact"));
            return "views/tracked";
        }
    }

    @BeforeAll
    static void openBrowsers() {
        for (String languages : LANGUAGES) {
            BROWSERS.add(Chromium.start("--user-agent=Browser/" + BROWSERS.size(), "--accept-lang=" + languages));
        }
    }

    @AfterAll
    static void closeBrowsers() {
        BROWSERS.forEach(ChromeDriver::quit);
    }

    private static RunningServer site(String... properties) {
        return RunningServer.start(
                RunningServer.application(Site.class).properties("luminova.page-cache.enabled=true"), properties);
    }

    private static String open(ChromeDriver browser, RunningServer site, String path) {
        browser.get("http://127.0.0.1:" + site.wire().port() + path);
        return browser.findElement(By.tagName("body")).getText();
    }

    /** Each browser opens each page. A hit is a page that the route has not rendered. */
    private static int hits(RunningServer site) {
        for (ChromeDriver browser : BROWSERS) {
            PAGES.forEach(
                    page -> assertThat(open(browser, site, "/pages/" + page)).isEqualTo(page + " for everyone"));
            assertThat(browser.manage().getCookieNamed("_ga")).isNotNull();
        }
        Site application = site.context().getBean(Site.class);
        assertThat(application.accessLog)
                .filteredOn(line -> line.contains("/pages/"))
                .hasSize(12);
        return 12 - application.renderings.get();
    }

    @Test
    void fourBrowsersGetNineHitsWithTheSettingThatTheLogNames(CapturedOutput output) {
        try (RunningServer untold = site()) {
            assertThat(hits(untold)).isZero();
        }
        String[] advised = Pattern.compile("\"([^\"\n]+)\".* list it in (luminova[a-z.-]+[a-z])")
                .matcher(output.getOut())
                .results()
                .map(advice -> advice.group(2) + "=" + advice.group(1))
                .toArray(String[]::new);
        assertThat(advised).containsExactly("luminova.page-cache.ignored-headers=user-agent");

        try (RunningServer told = site(advised)) {
            assertThat(hits(told)).isEqualTo(9);

            ChromeDriver ann = BROWSERS.get(0);
            open(ann, told, "/login");
            ann.findElement(By.name("username")).sendKeys("ann");
            ann.findElement(By.name("password")).sendKeys("secret");
            ann.findElement(By.tagName("button")).click();
            await().until(() -> ann.getCurrentUrl().endsWith("/pages/home"));
            assertThat(open(ann, told, "/pages/news")).isEqualTo("news for ann");
            assertThat(open(ann, told, "/pages/fresh")).isEqualTo("fresh for ann");
            assertThat(open(BROWSERS.get(1), told, "/pages/news")).isEqualTo("news for everyone");
            assertThat(open(BROWSERS.get(1), told, "/pages/fresh")).isEqualTo("fresh for everyone");

            List<String> tokens = new ArrayList<>();
            for (ChromeDriver browser : BROWSERS.subList(2, 4)) {
                open(browser, told, "/pages/contact");
                tokens.add(browser.findElement(By.name("_csrf")).getDomAttribute("value"));
            }
            assertThat(tokens).doesNotHaveDuplicates();
            assertThat(output)
                    .containsPattern("Site#page is not cached, because it uses the token \"(_csrf|\\S+CsrfToken)\"");
        }
    }
}
