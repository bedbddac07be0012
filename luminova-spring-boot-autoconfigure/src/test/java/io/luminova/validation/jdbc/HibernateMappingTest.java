package io.luminova.validation.jdbc;

import java.util.Map;

/** All that holds for {@link JpaRows} also holds where only Hibernate knows the schema of the tables. */
class HibernateMappingTest extends JpaRowsTest {
    @Override
    protected Map<String, String> settings() {
        return Map.of("hibernate.default_schema", "app", "hibernate.hbm2ddl.create_namespaces", "true");
    }
}
