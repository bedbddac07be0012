package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.testing.TestApplication;
import io.luminova.validation.NamedRule;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.validation.ConstraintViolationException;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;

class EntityRulesTest {
    @Entity(name = "Product")
    @Validate("product")
    static class Product {
        @Id
        @GeneratedValue
        Long id;

        @Rules("required|stock_code")
        String code;

        String title;
    }

    @Entity(name = "Account")
    static class Account {
        @Id
        Long id;

        String password;

        @Rules("equals(password)")
        String confirm;
    }

    @TestApplication
    static class App {
        /** It needs the persistence unit, as a rule that asks a repository does. */
        @Bean
        NamedRule stockCode(EntityManagerFactory entities) {
            return NamedRule.withArguments(
                    "stock_code",
                    "The {field} field is no stock code.",
                    arguments -> value -> entities.isOpen() && value.toString().startsWith("S-"));
        }
    }

    private static ApplicationContextRunner with(Class<?> entity) {
        LocalContainerEntityManagerFactoryBean unit = new LocalContainerEntityManagerFactoryBean();
        unit.setDataSource(new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1"));
        unit.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
        unit.setManagedTypes(PersistenceManagedTypes.of(entity.getName()));
        unit.setJpaPropertyMap(Map.of("hibernate.hbm2ddl.auto", "create"));
        return new ApplicationContextRunner()
                .withUserConfiguration(App.class)
                .withPropertyValues("luminova.validation.rule-sets.product.rules.title=required")
                .withBean(LocalContainerEntityManagerFactoryBean.class, () -> unit);
    }

    private static void save(EntityManagerFactory entities, String code, String title) {
        Product product = new Product();
        product.code = code;
        product.title = title;
        entities.runInTransaction(manager -> manager.persist(product));
    }

    @Test
    void anEntityMayUseRuleBeansAndNamedSets() {
        with(Product.class).run(context -> {
            EntityManagerFactory entities = context.getBean(EntityManagerFactory.class);

            save(entities, "S-1", "Pen");
            assertThatThrownBy(() -> save(entities, "X-1", null))
                    .hasRootCauseInstanceOf(ConstraintViolationException.class)
                    .hasStackTraceContaining("The code field is no stock code.")
                    .hasStackTraceContaining("The title field is required.");

            entities.runInTransaction(
                    manager -> assertThat(manager.createQuery("select code from Product", String.class)
                                    .getResultList())
                            .containsExactly("S-1"));
        });
    }

    @Test
    void aRuleThatNothingWouldRunStopsTheStart() {
        with(Account.class).run(context -> assertThat(context).getFailure().hasMessageContaining("needs @Validate"));
    }
}
