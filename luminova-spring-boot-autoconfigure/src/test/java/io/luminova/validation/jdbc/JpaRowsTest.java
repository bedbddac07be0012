package io.luminova.validation.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.luminova.testing.TestApplication;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.h2.jdbcx.JdbcConnectionPool;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.annotations.SoftDeleteType;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.YesNoConverter;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.HandlerMapping;

/** {@code exists} and {@code unique} beside Hibernate, on H2. The tests of the other databases run it too. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public class JpaRowsTest {
    @Entity(name = "teams")
    static class Team {
        @Id
        @GeneratedValue
        Long id;

        @Rules("unique:teams")
        String name;

        @Rules("unique:teams,slug,{id}")
        String slug;

        @Valid
        Contact contact;

        int points;
    }

    @Embeddable
    static class Contact {
        @Rules("unique:teams")
        String email;
    }

    @Entity(name = "invitations")
    static class Invitation {
        @Id
        Long id;

        @Rules("unique:teams,name")
        String team;
    }

    @Entity(name = "people")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Person {
        @Id
        @GeneratedValue
        @Column(name = "person_key")
        UUID key;

        @Rules("unique:people")
        String email;

        int visits;
    }

    @Entity(name = "players")
    @PrimaryKeyJoinColumn(name = "person")
    @Validate("player")
    static class Player extends Person {
        String nick;
    }

    enum Side {
        HOME,
        AWAY
    }

    @Embeddable
    record Place(Side side, int seat) {}

    @Entity(name = "tickets")
    static class Ticket {
        @EmbeddedId
        Place place;

        @Rules("unique:tickets")
        String holder;

        @Enumerated(EnumType.STRING)
        Side entrance;

        int scans;
    }

    public record Mail(String address) {}

    static class LowerCase implements AttributeConverter<Mail, String> {
        @Override
        public String convertToDatabaseColumn(Mail mail) {
            return mail == null ? null : mail.address().toLowerCase(Locale.ROOT);
        }

        @Override
        public Mail convertToEntityAttribute(String text) {
            return text == null ? null : new Mail(text);
        }
    }

    static class Initial implements AttributeConverter<Side, String> {
        @Override
        public String convertToDatabaseColumn(Side side) {
            return side == null ? null : side.name().substring(0, 1);
        }

        @Override
        public Side convertToEntityAttribute(String code) {
            return code == null ? null : code.equals("H") ? Side.HOME : Side.AWAY;
        }
    }

    @Entity(name = "fixtures")
    @SoftDelete(converter = YesNoConverter.class)
    static class Fixture {
        @Id
        @GeneratedValue
        @JdbcTypeCode(SqlTypes.BINARY)
        UUID id;

        @Column(name = "referee_address")
        @Convert(converter = LowerCase.class)
        @Rules("unique:fixtures")
        Mail referee;

        @Convert(converter = Initial.class)
        Side kickOff;

        @ManyToOne(fetch = FetchType.LAZY)
        @Rules("exists:teams,id")
        Team guest;

        @OneToOne
        @Rules("unique:fixtures")
        Team host;

        Instant starts;
        OffsetDateTime ends;
        LocalDateTime doors;
        Date printed;
        Duration added;

        @Lob
        String report;
    }

    @Entity(name = "products")
    @SoftDelete(strategy = SoftDeleteType.ACTIVE)
    static class Product {
        @Id
        @Rules("unique:products")
        String sku;

        int sold;
    }

    record Signup(@Rules("unique:teams") String name) {}

    @TestApplication
    static class App {}

    private AnnotationConfigApplicationContext context;
    private EntityManager entities;
    private TransactionTemplate transactions;
    private Validator validator;

    protected DataSource database() {
        // A pool, since in H2 2.4 a check constraint fails once the connection that has made it is closed.
        return JdbcConnectionPool.create("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1", "", "");
    }

    @BeforeAll
    void start() {
        DataSource source = database();
        LocalContainerEntityManagerFactoryBean unit = new LocalContainerEntityManagerFactoryBean();
        unit.setDataSource(source);
        unit.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
        unit.setManagedTypes(PersistenceManagedTypes.of(Stream.of(
                        Team.class,
                        Invitation.class,
                        Person.class,
                        Player.class,
                        Ticket.class,
                        Fixture.class,
                        Product.class)
                .map(Class::getName)
                .toArray(String[]::new)));
        unit.setJpaPropertyMap(Map.of(
                "hibernate.hbm2ddl.auto",
                "create-only",
                "hibernate.type.preferred_uuid_jdbc_type",
                uuidType(),
                "hibernate.jdbc.time_zone",
                "Asia/Tokyo"));
        unit.getJpaPropertyMap().putAll(settings());
        context = new AnnotationConfigApplicationContext();
        TestPropertyValues.of("luminova.validation.rule-sets.player.rules.nick=unique:players")
                .applyTo(context);
        context.register(App.class);
        context.registerBean(DataSource.class, () -> source);
        context.registerBean(LocalContainerEntityManagerFactoryBean.class, () -> unit);
        context.refresh();
        EntityManagerFactory factory = context.getBean(EntityManagerFactory.class);
        entities = SharedEntityManagerCreator.createSharedEntityManager(factory);
        transactions = new TransactionTemplate(new JpaTransactionManager(factory));
        validator = context.getBean(Validator.class);
    }

    protected Map<String, String> settings() {
        return Map.of();
    }

    /** Hibernate's choice for MySQL. */
    protected String uuidType() {
        return "BINARY";
    }

    @AfterEach
    void leaveTheRequest() {
        RequestContextHolder.resetRequestAttributes();
    }

    @AfterAll
    void stop() {
        context.close();
    }

    private void inTransaction(Runnable work) {
        transactions.executeWithoutResult(transaction -> work.run());
    }

    private <T> T saved(T entity) {
        inTransaction(() -> entities.persist(entity));
        return entity;
    }

    private <T> void update(Class<T> type, Object id, Consumer<T> change) {
        inTransaction(() -> change.accept(entities.find(type, id)));
    }

    private static Team team(String name) {
        Team team = new Team();
        team.name = name;
        team.slug = name;
        team.contact = new Contact();
        team.contact.email = name + "@example.org";
        return team;
    }

    private static void assertTaken(String property, ThrowingCallable change) {
        assertThatThrownBy(change)
                .rootCause()
                .isInstanceOfSatisfying(
                        ConstraintViolationException.class,
                        refusal -> assertThat(refusal.getConstraintViolations())
                                .extracting(
                                        violation -> violation.getPropertyPath().toString())
                                .containsExactly(property));
    }

    private boolean passes(String rule, Object value) {
        return context.getBean(RuleSets.class)
                .builder()
                .field("v", rule)
                .build()
                .validate(Map.of("v", value))
                .errors()
                .isEmpty();
    }

    @Test
    void pendingInsertsUpdatesAndDeletesCount() {
        inTransaction(() -> {
            Team team = team("Pending");
            entities.persist(team);
            assertThat(passes("unique:teams,name", "Pending")).isFalse();

            team.name = "Renamed";
            assertThat(validator.validate(new Signup("Renamed"))).hasSize(1);
            assertThat(passes("unique:teams,name", "Pending")).isTrue();

            entities.remove(team);
            assertThat(passes("exists:teams,name", "Renamed")).isFalse();
        });
    }

    @Test
    void aReadOnlyTransactionWritesNothing() {
        Team team = saved(team("Read"));
        TransactionTemplate reading = new TransactionTemplate(transactions.getTransactionManager());
        reading.setReadOnly(true);

        reading.executeWithoutResult(transaction -> {
            entities.find(Team.class, team.id).name = "Written";
            assertThat(passes("exists:teams,name", "Read")).isTrue();
        });
    }

    @Test
    void anEntityCollidesWithOtherRowsOnly() {
        Team reds = saved(team("Reds"));
        saved(team("Blues"));

        update(Team.class, reds.id, team -> team.points = 3);

        assertThat(entities.find(Team.class, reds.id).points).isEqualTo(3);
        assertTaken("name", () -> update(Team.class, reds.id, team -> team.name = "Blues"));
        assertTaken(
                "contact.email", () -> update(Team.class, reds.id, team -> team.contact.email = "Blues@example.org"));
    }

    @Test
    void twoNewEntitiesOfOneFlushCollide() {
        Team twin = team("Second");
        twin.name = "First";

        assertTaken(
                "name", () -> inTransaction(() -> List.of(team("First"), twin).forEach(entities::persist)));
    }

    @Test
    void theCaptureOfAnotherRouteIgnoresNoRow() {
        Team greens = saved(team("Greens"));
        Team golds = saved(team("Golds"));
        MockHttpServletRequest request = new MockHttpServletRequest();
        request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, Map.of("id", golds.id.toString()));
        RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(request));

        update(Team.class, greens.id, team -> team.points++);

        assertTaken("slug", () -> update(Team.class, greens.id, team -> team.slug = "Golds"));
        Team body = team("Body");
        body.slug = "Golds";
        assertThat(validator.validate(body)).isEmpty();
        assertTaken("slug", () -> saved(body));
    }

    @Test
    void anIdMeansNothingInAnotherTable() {
        Invitation invitation = new Invitation();
        invitation.id = saved(team("Invited")).id;
        invitation.team = "Invited";

        assertTaken("team", () -> saved(invitation));
    }

    @Test
    void eachTableOfAnEntityHasItsOwnKeyColumn() {
        Player ada = saved(player("ada"));
        saved(player("alan"));

        update(Player.class, ada.key, player -> player.visits++);

        assertThat(passes("exists:people,person_key", ada.key.toString())).isTrue();
        assertTaken("email", () -> update(Player.class, ada.key, player -> player.email = "alan@example.org"));
        assertTaken("nick", () -> update(Player.class, ada.key, player -> player.nick = "alan"));
    }

    private static Player player(String nick) {
        Player player = new Player();
        player.nick = nick;
        player.email = nick + "@example.org";
        return player;
    }

    @Test
    void aRowThatSharesPartOfAKeyIsAnotherRow() {
        Place place = saved(ticket(Side.HOME, 1, "Ada")).place;
        saved(ticket(Side.HOME, 2, "Alan"));
        saved(ticket(Side.AWAY, 1, "Grace"));

        update(Ticket.class, place, ticket -> ticket.scans++);

        assertTaken("holder", () -> update(Ticket.class, place, ticket -> ticket.holder = "Alan"));
        assertTaken("holder", () -> update(Ticket.class, place, ticket -> ticket.holder = "Grace"));
    }

    private static Ticket ticket(Side side, int seat, String holder) {
        Ticket ticket = new Ticket();
        ticket.place = new Place(side, seat);
        ticket.holder = holder;
        return ticket;
    }

    @Test
    void anEnumIsFoundByNameAndByPosition() {
        Ticket ticket = ticket(Side.AWAY, 9, "Edsger");
        ticket.entrance = Side.AWAY;
        saved(ticket);

        assertThat(passes("exists:tickets,entrance", Side.AWAY)).isTrue();
        assertThat(passes("exists:tickets,entrance", Side.HOME)).isFalse();
        assertThat(passes("unique:tickets,side", "AWAY")).isFalse();
        assertThat(passes("exists:tickets,side,seat,9", Side.AWAY)).isTrue();
        assertThat(passes("exists:tickets,side,seat,9", Side.HOME)).isFalse();
        assertThat(passes("exists:tickets,seat,side,AWAY", 9)).isTrue();
    }

    private Fixture fixture(Consumer<Fixture> values) {
        Fixture fixture = new Fixture();
        values.accept(fixture);
        return saved(fixture);
    }

    @Test
    void anAssignedIdIsTakenForAnObjectThatIsNotManaged() {
        Product product = new Product();
        product.sku = "A-1";
        assertThat(validator.validate(product)).isEmpty();
        saved(product);

        assertThat(validator.validate(product)).hasSize(1);
        update(Product.class, "A-1", managed -> {
            managed.sold++;
            assertThat(validator.validate(managed)).isEmpty();
        });
        assertThat(passes("exists:products,sku,active,true", "A-1")).isTrue();
        assertThat(passes("exists:products,sku,active,false", "A-1")).isFalse();
    }

    @Test
    void aTimeIsComparedInTheZoneThatHibernateStoredItIn() {
        Instant ten = Instant.parse("2031-03-09T10:00:00Z");
        Fixture match = fixture(it -> {
            it.starts = ten;
            it.ends = OffsetDateTime.parse("2031-03-09T15:00:00+05:00");
            it.doors = LocalDateTime.parse("2031-03-09T10:00:00");
            it.printed = Date.from(ten);
            it.added = Duration.ofMinutes(5);
        });

        for (String column : List.of("starts", "ends", "printed")) {
            assertThat(passes("exists:fixtures," + column, List.of(ten, match.ends, "2031-03-09T11:00:00+01:00")))
                    .as(column)
                    .isTrue();
            assertThat(passes("unique:fixtures," + column, ten.plusSeconds(3600)))
                    .isTrue();
        }
        assertThat(passes("exists:fixtures,printed", match.printed)).isTrue();
        assertThat(passes("exists:fixtures,added", List.of(match.added, "PT300S")))
                .isTrue();
        assertThat(passes("unique:fixtures,doors", match.doors)).isFalse();
        assertThat(passes("unique:fixtures,doors", "2031-03-09 10:00:00")).isFalse();
        assertThat(passes("unique:fixtures,doors", "2031-03-09 19:00:00")).isTrue();
    }

    @Test
    void aValuePassesTheConverterOfItsColumn() {
        Fixture match = fixture(it -> {
            it.referee = new Mail("Ada@example.org");
            it.kickOff = Side.HOME;
        });

        update(Fixture.class, match.id, it -> it.report = "Goalless");
        assertTaken("referee", () -> fixture(it -> it.referee = new Mail("ADA@example.org")));
        assertThat(passes("unique:fixtures,referee_address", "ADA@example.org")).isFalse();
        assertThat(passes("exists:fixtures,kickOff", List.of(Side.HOME, "HOME", "H")))
                .isTrue();
        assertThat(passes("unique:fixtures,kickOff", Side.AWAY)).isTrue();
        assertThat(passes("exists:fixtures,id,deleted,false", List.of(match.id, match.id.toString())))
                .isTrue();
        assertThat(passes("exists:fixtures,id,deleted,N", match.id)).isTrue();
        assertThat(passes("exists:fixtures,id,deleted,true", match.id)).isFalse();
        assertThat(passes("exists:fixtures,id", "no id")).isFalse();
    }

    @Test
    void aLargeObjectIsNeverCalledFreeUnasked() {
        fixture(it -> it.report = "Abandoned");

        Throwable refusal = catchThrowable(
                () -> assertThat(passes("unique:fixtures,report", "Abandoned")).isFalse());

        if (refusal != null) {
            assertThat(refusal).hasMessageEndingWith("cannot compare the type of the column report.");
        }
    }

    @Test
    void anEntityStandsForItsId() {
        Team hosts = saved(team("Hosts"));
        Team guests = saved(team("Guests"));
        Fixture match = fixture(it -> {
            it.host = hosts;
            it.guest = guests;
        });

        update(Fixture.class, match.id, it -> it.report = "Played");
        assertTaken("host", () -> fixture(it -> it.host = hosts));
        Fixture next = new Fixture();
        next.host = guests;
        next.guest = team("Unsaved");
        assertThat(validator.validate(next))
                .extracting(it -> it.getPropertyPath().toString())
                .containsExactly("guest");
        assertThatThrownBy(() -> passes("exists:teams,name", hosts)).hasMessageMatching("(?i).*the column name with.*");
    }

    @Test
    void validatingAManagedEntityDoesNotWriteIt() {
        Team whites = saved(team("Whites"));
        saved(team("Blacks"));

        update(Team.class, whites.id, team -> {
            assertThat(validator.validate(team)).isEmpty();
            team.name = "Blacks";
            assertThat(validator.validate(team)).hasSize(1);
            team.name = "Greys";
        });

        assertThat(validator.validate(entities.find(Team.class, whites.id))).isEmpty();
    }

    @Test
    void anEntityLendsItsIdToNoLaterValidation() {
        Team team = saved(team("Lender"));
        ValidatorFactory factory = (ValidatorFactory) validator;
        Validator untracked = factory.usingContext()
                .traversableResolver(Validation.byDefaultProvider().configure().getDefaultTraversableResolver())
                .getValidator();

        for (Validator later : List.of(validator, untracked)) {
            assertThat(validator.validate(team)).isEmpty();
            assertThat(passes("unique:teams,name", "Lender")).isFalse();
            assertThat(later.validate(new Signup("Lender"))).hasSize(1);
        }
    }
}
