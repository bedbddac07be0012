package io.luminova.validation.rule.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.RuleSyntaxException;
import io.luminova.validation.Rules;
import jakarta.validation.Valid;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.HandlerMapping;

/** On H2. Subclasses run the same on PostgreSQL and MariaDB. */
class DatabaseRulesTest {
    private static final String TOKEN = "123e4567-e89b-12d3-a456-426614174000";

    private final AtomicInteger connections = new AtomicInteger();
    private GenericApplicationContext context;
    private boolean down;
    private DataSource source;
    JdbcTemplate jdbc;

    DataSource database() {
        return new DriverManagerDataSource("jdbc:h2:mem:rules;DB_CLOSE_DELAY=-1");
    }

    /** What makes the types {@code mood} and {@code caseless}. */
    String types() {
        return "create domain if not exists mood as enum ('glad', 'sad'); create domain if not exists caseless as varchar_ignorecase";
    }

    String caseless() {
        return "caseless";
    }

    /** The database's name for a type. */
    String type(String usual) {
        return usual;
    }

    @BeforeEach
    void fill() {
        source = new DelegatingDataSource(database()) {
            @Override
            public Connection getConnection() throws SQLException {
                if (down) {
                    throw new SQLException("Connection refused", "08001");
                }
                connections.incrementAndGet();
                return super.getConnection();
            }
        };
        jdbc = new JdbcTemplate(source);
        jdbc.execute("drop table if exists users");
        jdbc.execute(types());
        jdbc.execute(
                "create table users (id bigint, email varchar(99), team_id int, active boolean, token uuid, born date,"
                        + " deleted_at " + type("timestamp") + ", price numeric(6, 2), mood " + type("mood")
                        + ", code char(4), nick " + caseless()
                        + ")");
        jdbc.execute("insert into users values (1, 'ada@example.org', 7, true, '" + TOKEN
                + "', '1815-12-10', null, 1.50, 'glad', 'ab', 'Ada'),"
                + " (2, 'alan@example.org', 8, false, null, null, '1954-06-07 12:00:00', null, null, 'cd', 'Alan')");
        context = new GenericApplicationContext();
        context.registerBean("main", DataSource.class, () -> source);
        context.refresh();
    }

    @AfterEach
    void close() {
        RequestContextHolder.resetRequestAttributes();
        context.close();
    }

    RuleSet rules(String field, String rules) {
        return new RuleSets(context, Map.of(), 100)
                .builder()
                .field(field, rules)
                .build();
    }

    static List<String> broken(RuleSet rules, Map<String, ?> input) {
        return rules.validate(input).errors().stream()
                .map(error -> error.field() + ":" + error.rule())
                .toList();
    }

    static void capture(String name, String value) {
        MockHttpServletRequest request = new MockHttpServletRequest();
        request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, Map.of(name, value));
        RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(request));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            exists:users => ada@example.org => ' or '1'='1
            exists(users, id) => 1 => 3
            exists:users,id => 2 => two
            exists:users,id => 1.0 => 1.5
            exists:users,team_id => 7 => 99999999999999999999
            exists:users,token => 123E4567-E89B-12D3-A456-426614174000 => 1-1-1-1-1
            exists:users,born => 1815-12-10 => 1815-13-10
            date_format:d/m/Y|exists:users,born => 10/12/1815 => 12/10/1815
            exists:users,deleted_at => 1954-06-07 12:00:00 => 1954-06-07
            exists:users,price => 1.5 => 1e999999
            exists:users,mood => glad => cross
            exists:users,code => ab => a
            exists:users,nick => ADA => Eve
            exists:users,id,active,1 => 1 => 2
            exists:users,id,deleted_at,NULL,team_id,!8 => 1 => 2
            exists:users,id,deleted_at,NOT_NULL => 2 => 1
            exists:public.users,id => 1 => 3
            exists:main.users,teamId => 7 => 1
            exists:App\\Models\\User,id => 1 => 3
            unique:users => eve@example.org => ada@example.org
            unique:users,email,1 => ada@example.org => alan@example.org
            unique:users,NULL,"8",team_id => alan@example.org => ada@example.org
            unique:users,email,NULL,id,deleted_at,NULL => alan@example.org => ada@example.org
            unique:users,email, => eve@example.org => ada@example.org
            """)
    void aRulePassesTheFirstValueAndFailsTheSecond(String rule, String good, String bad) {
        RuleSet rules = rules("email", rule);

        assertThat(broken(rules, Map.of("email", good))).isEmpty();
        assertThat(broken(rules, Map.of("email", bad)))
                .singleElement()
                .asString()
                .matches("email:(exists|unique)");
    }

    @Test
    void neitherTrueNorAnObjectIsAnId() {
        RuleSet rules = rules("id", "exists:users,id");

        assertThat(broken(rules, Map.of("id", true))).containsExactly("id:exists");
        assertThat(broken(rules, Map.of("id", Map.of("x", 1)))).containsExactly("id:exists");
        assertThat(broken(rules, Map.of("id", Map.of("3", 1)))).isEmpty();
        assertThat(broken(rules("id", "array|exists:users,id"), Map.of("id", Map.of("x", 1))))
                .isEmpty();
        assertThat(broken(rules("id", "exists:users,team_id,id,true"), Map.of("id", 7)))
                .isEmpty();
    }

    @Test
    void aListCostsOneQuery() {
        RuleSet items = rules("items.*.id", "integer|exists:users");
        RuleSet whole = rules("ids", "array|exists:users,id");
        List<Map<String, Object>> many = IntStream.range(0, 900)
                .mapToObj(i -> Map.<String, Object>of("id", i == 5 ? 3 : i == 8 ? "x" : 1 + i % 2))
                .toList();
        broken(items, Map.of("items", many));
        broken(whole, Map.of("ids", List.of(1)));
        connections.set(0);

        assertThat(broken(items, Map.of("items", many)))
                .containsExactlyInAnyOrder("items[5].id:exists", "items[8].id:integer");
        assertThat(broken(whole, Map.of("ids", List.of(1, "2", 2)))).isEmpty();
        assertThat(broken(whole, Map.of("ids", List.of(1, 3)))).containsExactly("ids:exists");
        assertThat(connections).hasValue(3);
    }

    record Member(@Rules("exists:users") int teamId) {}

    record Club(List<@Valid Member> members, List<@Rules("unique:users,id") Long> ids) {}

    @Test
    void theItemsOfJavaListsShareTheirQueriesInABatch() {
        context.registerBean(RuleSets.class, () -> new RuleSets(context, Map.of(), 100));
        context.registerBean(LocalValidatorFactoryBean.class);
        LocalValidatorFactoryBean validator = context.getBean(LocalValidatorFactoryBean.class);
        Club club = new Club(List.of(new Member(7), new Member(9), new Member(8)), List.of(5L, 6L, 1L));
        assertThat(validator.validate(club)).hasSize(2);
        connections.set(0);

        assertThat(LookupBatch.around(() -> validator.validate(club)))
                .extracting(violation -> violation.getPropertyPath().toString())
                .containsExactlyInAnyOrder("members[1].teamId", "ids[2].<list element>");
        assertThat(connections).hasValue(2);
    }

    @Test
    void aListLongerThanADatabaseTakesIsAskedInParts() {
        List<Integer> ids =
                IntStream.range(0, 70_000).map(i -> 70_001 - i).boxed().toList();

        assertThat(broken(rules("ids.*", "unique:users,id"), Map.of("ids", ids)))
                .containsExactly("ids[69999]:unique");
    }

    @Test
    void theDatabaseDecidesWhichItemsAreEqual() {
        assertThat(broken(rules("n.*", "exists:users,nick"), Map.of("n", List.of("ADA", "Eve", "alan", "Alan", "Bob"))))
                .containsExactly("n[1]:exists", "n[4]:exists");
    }

    @Test
    void uniqueIgnoresTheRowThatACaptureOrAFieldNames() {
        Map<String, Object> ada = Map.of("email", "ada@example.org", "id", 1);
        RuleSet rules = rules("email", "unique:users,email,{user}");

        assertThat(broken(rules, ada)).containsExactly("email:unique");
        for (String other : List.of("2", "1 or 1=1")) {
            capture("user", other);
            assertThat(broken(rules, ada)).containsExactly("email:unique");
        }
        capture("user", "1");
        assertThat(broken(rules, ada)).isEmpty();
        assertThat(broken(rules("email", "unique(users, email, {user})"), ada)).isEmpty();
        assertThat(broken(rules("email", "unique:users,email,[id]"), ada)).isEmpty();
    }

    @Test
    void aCaptureCanNarrowTheRows() {
        RuleSet rules = rules("id", "exists:users,id,team_id,{team}");

        assertThatThrownBy(() -> broken(rules, Map.of("id", 1))).hasMessageContaining("{team}");
        capture("team", "7");
        assertThat(broken(rules, Map.of("id", 1))).isEmpty();
        assertThat(broken(rules, Map.of("id", 2))).containsExactly("id:exists");
    }

    @Test
    void aValueThatNoColumnCanHoldLeavesTheTransactionUsable() {
        RuleSet rules = rules("a.*", "exists:users,email");

        new TransactionTemplate(new DataSourceTransactionManager(source)).executeWithoutResult(transaction -> {
            jdbc.update("insert into users (email) values ('new')");
            assertThat(broken(rules, Map.of("a", List.of("a\0b", "new", List.of(List.of(1))))))
                    .containsExactlyInAnyOrder("a[0]:exists", "a[2]:exists");
            assertThat(jdbc.queryForObject("select count(*) from users", Integer.class))
                    .isEqualTo(3);
        });
    }

    @Test
    void aTableMayBeNamedByAReservedWord() {
        String name = jdbc.execute(
                (Connection connection) -> connection.getMetaData().storesUpperCaseIdentifiers() ? "USER" : "user");
        jdbc.execute("create table if not exists \"" + name + "\" as select 1 as \"order\"");

        assertThat(broken(rules("order", "exists:user"), Map.of("order", 1))).isEmpty();
    }

    @Test
    void anOutageOrAWrongNameIsNoValidationError() {
        RuleSet rules = rules("id", "integer|exists:users");

        assertThatThrownBy(() -> broken(rules("id", "unique:userz"), Map.of("id", 1)))
                .isInstanceOf(DataAccessException.class);
        assertThatThrownBy(() -> broken(rules("di", "unique:users"), Map.of("di", 1)))
                .hasMessageContaining("the column di");
        down = true;
        assertThatThrownBy(() -> broken(rules, Map.of("id", 1))).isInstanceOf(DataAccessException.class);
        assertThat(broken(rules, Map.of("id", "x"))).containsExactly("id:integer");
    }

    @Test
    void anApplicationWithoutADatabaseIsToldSo() {
        context.removeBeanDefinition("main");

        assertThatThrownBy(() -> rules("id", "exists:users"))
                .isInstanceOf(RuleSyntaxException.class)
                .hasMessageContaining("needs a DataSource bean");
    }

    /** Makes the table {@code held}, with a row for each literal in its column {@code v}. */
    void hold(String type, String... literals) {
        jdbc.execute("drop table if exists held");
        jdbc.execute("create table held (v " + type(type) + ", label varchar(9) default 'x')");
        for (String literal : literals) {
            jdbc.execute("insert into held (v) values (" + literal + ")");
        }
    }

    /** Both rules, on each value alone and on the list of all, within a transaction that must stay usable. */
    void assertHeld(List<?> taken, List<?> free) {
        List<Object> all = new ArrayList<>(taken);
        all.addAll(free);
        RuleSet exists = rules("v.*", "exists:held");
        RuleSet unique = rules("v.*", "unique:held");
        inTransaction(() -> {
            List<String> absent = new ArrayList<>();
            List<String> present = new ArrayList<>();
            for (int i = 0; i < all.size(); i++) {
                Map<String, ?> alone = Map.of("v", List.of(all.get(i)));
                boolean held = i < taken.size();
                assertThat(broken(exists, alone)).as("exists %s", alone).hasSize(held ? 0 : 1);
                assertThat(broken(unique, alone)).as("unique %s", alone).hasSize(held ? 1 : 0);
                (held ? present : absent).add("v[" + i + (held ? "]:unique" : "]:exists"));
            }
            assertThat(broken(exists, Map.of("v", all))).isEqualTo(absent);
            assertThat(broken(unique, Map.of("v", all))).isEqualTo(present);
        });
    }

    private void inTransaction(Runnable work) {
        new TransactionTemplate(new DataSourceTransactionManager(source)).executeWithoutResult(transaction -> {
            jdbc.update("insert into users (email) values ('new')");
            work.run();
            assertThat(jdbc.update("delete from users where email = 'new'")).isOne();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", quoteCharacter = '`', textBlock = """
            real | 0.1 | 0.1;0.10;1e-1 | 0.2;1e300;x
            double precision | 1e200 | 1e200 | 0.1;x
            numeric(6, 2) | 1.5 | 1.5;1.50 | 15;x
            smallint | 0 | 0;00 | 1;70000;0.5
            boolean | true | true;1;yes | false;0;maybe
            time | '09:30:00' | 09:30;9:30;09:30:00 | 21:30;noon
            date | '2031-03-09' | 2031-03-09 | 2031-09-03;x
            char(4) | 'ab' | ab | a;abcde
            uuid | '123e4567-e89b-12d3-a456-426614174000' | 123E4567-E89B-12D3-A456-426614174000;123e4567e89b12d3a456426614174000 | 123e4567-e89b-12d3-a456-426614174001;x
            """)
    void aValueIsTakenInEachOfItsSpellings(String type, String literal, String taken, String free) {
        hold(type, literal);

        assertHeld(List.of(taken.split(";")), List.of(free.split(";")));
    }

    @Test
    void aUuidIsFoundInSixteenBytes() {
        boolean bytes = type("binary(16)").equals("binary(16)");
        hold("binary(16)", (bytes ? "x'" : "'") + TOKEN.replace("-", "") + "'");
        RuleSet label = rules("label", "unique:held,label,{id},v");

        assertHeld(
                List.of(TOKEN, TOKEN.toUpperCase(Locale.ROOT), UUID.fromString(TOKEN)),
                List.of(TOKEN.replace('4', '5'), "x"));
        capture("id", TOKEN);
        assertThat(broken(label, Map.of("label", "x"))).isEmpty();
        capture("id", "x");
        assertThat(broken(label, Map.of("label", "x"))).containsExactly("label:unique");
    }

    @Test
    void aListAgreesWithItsItemsWhereCaseIsIgnored() {
        hold(caseless(), "'SKU-1'");

        assertHeld(List.of("SKU-1", "sku-1"), List.of());
        assertHeld(List.of("Sku-1", "SKU-1", "sku-1"), List.of("sku-2"));
    }

    @Test
    void aThousandValuesInAnotherCaseCostTwoQueries() {
        hold(
                caseless(),
                String.join(
                        "), (",
                        IntStream.range(0, 1000)
                                .mapToObj(i -> "'SKU-" + i + "'")
                                .toList()));
        RuleSet rules = rules("v.*", "exists:held");
        broken(rules, Map.of("v", List.of("a")));
        connections.set(0);

        assertThat(broken(
                        rules,
                        Map.of(
                                "v",
                                IntStream.rangeClosed(1, 1000)
                                        .mapToObj(i -> "sku-" + i)
                                        .toList())))
                .containsExactly("v[999]:exists");
        assertThat(connections).hasValue(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Customer", "public.Customer", "orders", "Orders", "LEDGER"})
    void aTableIsFoundInTheCaseThatItWasMadeIn(String written) {
        String name = written.replace("public.", "");
        jdbc.execute("create table \"" + name + "\" as select 1 as \"Id\"");
        try {
            RuleSet rules = rules("id.*", "exists:" + written);

            inTransaction(() ->
                    assertThat(broken(rules, Map.of("id", List.of(1, 2)))).containsExactly("id[1]:exists"));
        } finally {
            jdbc.execute("drop table \"" + name + "\"");
        }
    }

    @Test
    void aWordIsNotCalledFreeInAColumnThatMayHoldItsPosition() {
        hold("smallint", "1");

        assertThat(broken(rules("v", "unique:held"), Map.of("v", "OPEN"))).containsExactly("v:unique");
        assertThat(broken(rules("v", "exists:held"), Map.of("v", "OPEN"))).containsExactly("v:exists");
        assertThat(broken(rules("v", "unique:users,id"), Map.of("v", "OPEN"))).isEmpty();
    }

    @Test
    void aJavaMomentIsFoundInAnyOfItsClasses() {
        ZonedDateTime moment = ZonedDateTime.of(2031, 3, 9, 12, 0, 0, 0, ZoneId.of("Europe/Paris"));
        hold("timestamp with time zone");
        jdbc.update("insert into held (v) values (?)", moment.toOffsetDateTime());

        assertHeld(List.of(moment, moment.toInstant(), moment.toOffsetDateTime()), List.of(moment.plusHours(1)));
    }
}
