package io.luminova.web.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.hibernate.Session;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.support.OpenEntityManagerInViewInterceptor;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;
import org.springframework.web.servlet.i18n.LocaleChangeInterceptor;

class SetUpInterceptorsTest {
    @Entity(name = "Member")
    public static class Member {
        @Id
        long id = 1;

        @ElementCollection
        List<String> roles = new ArrayList<>(List.of("admin"));
    }

    /** As Boot registers open-in-view: after the application's own interceptors. */
    @Configuration(proxyBeanMethods = false)
    static class Persistence {
        static final ThreadLocal<String> TENANT = ThreadLocal.withInitial(() -> "nobody");

        @Bean
        static LocalContainerEntityManagerFactoryBean entityManagerFactory(Environment environment) {
            LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
            factory.setDataSource(
                    new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1"));
            factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
            factory.setManagedTypes(PersistenceManagedTypes.of(Member.class.getName()));
            factory.getJpaPropertyMap().put("hibernate.hbm2ddl.auto", "create");
            if (environment.containsProperty("tenants")) {
                factory.getJpaPropertyMap()
                        .put("hibernate.tenant_identifier_resolver", new CurrentTenantIdentifierResolver<String>() {
                            @Override
                            public String resolveCurrentTenantIdentifier() {
                                return TENANT.get();
                            }

                            @Override
                            public boolean validateExistingCurrentSessions() {
                                return false;
                            }
                        });
            }
            return factory;
        }

        @Bean
        static EntityManager entityManager(EntityManagerFactory factory) {
            factory.runInTransaction(manager -> manager.persist(new Member()));
            return SharedEntityManagerCreator.createSharedEntityManager(factory);
        }

        @Bean
        static LocaleResolver localeResolver() {
            return new CookieLocaleResolver();
        }

        @Bean
        static WebMvcConfigurer interceptors(EntityManagerFactory factory) {
            return new WebMvcConfigurer() {
                @Override
                public void addInterceptors(InterceptorRegistry registry) {
                    registry.addInterceptor(new HandlerInterceptor() {
                        @Override
                        public boolean preHandle(
                                HttpServletRequest request, HttpServletResponse response, Object handler) {
                            response.addHeader("X-Order", "interceptor");
                            return true;
                        }
                    });
                    OpenEntityManagerInViewInterceptor openInView = new OpenEntityManagerInViewInterceptor();
                    openInView.setEntityManagerFactory(factory);
                    registry.addWebRequestInterceptor(openInView);
                    registry.addInterceptor(new LocaleChangeInterceptor()).excludePathPatterns("/club/fixed");
                }
            };
        }
    }

    record Club(EntityManager entityManager) {
        @Route(value = "/club/(:root)", middleware = Middleware.BEFORE)
        boolean hasRole(@RequestParam String role, Locale locale, HttpServletResponse response) {
            response.addHeader("X-Order", "guard " + locale);
            return entityManager.find(Member.class, 1).roles.contains(role);
        }

        @GetRoute({"/club/page", "/club/fixed"})
        String page() {
            return "page";
        }
    }

    record Tenants(EntityManager entityManager) {
        @Route(middleware = Middleware.BEFORE)
        void choose(@RequestParam String tenant) {
            Persistence.TENANT.set(tenant);
        }

        @GetRoute("/tenant")
        String tenant() {
            Persistence.TENANT.remove();
            return entityManager.unwrap(Session.class).getTenantIdentifier();
        }
    }

    @Test
    void aGuardHasTheOpenSessionAndTheLocaleAndStillPrecedesTheApplicationsInterceptors() {
        try (RunningServer server = RunningServer.start(Persistence.class, Club.class)) {
            Wire.Reply admitted = server.send("GET /club/page?role=admin&locale=de");
            assertThat(admitted.summary()).isEqualTo("200 page");
            assertThat(admitted.headers().get("X-Order")).containsExactly("guard de", "interceptor");
            assertThat(server.send("GET /club/fixed?role=admin&locale=de", "Accept-Language: fr")
                            .headers()
                            .get("X-Order"))
                    .startsWith("guard fr");
            assertThat(server.send("GET /club/page?role=guest").status()).isEqualTo(403);
            assertThat(server.send("DELETE /club/page?role=admin").status()).isEqualTo(405);
            assertThat(server.send("GET /club/missing?role=admin").status()).isEqualTo(404);
        }
    }

    @Test
    void aSessionWithTenantsOpensOnlyOnceTheGuardHasChosenOne() {
        try (RunningServer server =
                RunningServer.start(RunningServer.application(Persistence.class, Tenants.class), "tenants=true")) {
            assertThat(server.send("GET /tenant?tenant=acme").summary()).isEqualTo("200 acme");
        }
    }
}
