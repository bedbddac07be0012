package io.luminova.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.validation.rule.database.LookupBatch;
import jakarta.validation.Valid;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

/** On H2. A subclass runs the same on PostgreSQL. */
class DatabaseRulesTest {
    private static final String TOKEN = "123e4567-e89b-12d3-a456-426614174000";

    private final GenericApplicationContext context = new GenericApplicationContext();
    private final AtomicInteger connections = new AtomicInteger();
    private boolean down;
    private DataSource source;
    private JdbcTemplate jdbc;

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
                        + " deleted_at timestamp, price numeric(6, 2), mood mood, code char(4), nick " + caseless()
                        + ")");
        jdbc.execute("insert into users values (1, 'ada@example.org', 7, true, '" + TOKEN
                + "', '1815-12-10', null, 1.50, 'glad', 'ab', 'Ada'),"
                + " (2, 'alan@example.org', 8, false, null, null, '1954-06-07 12:00:00', null, null, 'cd', 'Alan')");
        context.registerBean("main", DataSource.class, () -> source);
        context.refresh();
    }

    @AfterEach
    void close() {
        RequestContextHolder.resetRequestAttributes();
        context.close();
    }

    private RuleSet rules(String field, String rules) {
        return new RuleSets(context, Map.of(), 100)
                .builder()
                .field(field, rules)
                .build();
    }

    private static List<String> broken(RuleSet rules, Map<String, ?> input) {
        return rules.validate(input).errors().stream()
                .map(error -> error.field() + ":" + error.rule())
                .toList();
    }

    private static void capture(String name, String value) {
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
}
