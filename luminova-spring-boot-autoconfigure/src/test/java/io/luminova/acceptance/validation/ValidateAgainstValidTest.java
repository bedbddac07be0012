package io.luminova.acceptance.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import io.luminova.testing.TestApplication;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/**
 * Crosses generated classes and bodies with Jackson's and Spring's settings, and takes the same handler under {@code @Valid}
 * for the judge. Another seed is given as {@code -Dseed}.
 */
class ValidateAgainstValidTest {
    private static final long SEED = Long.getLong("seed", 2031);
    private static final int CLASSES = 16;
    private static final int BODIES = 20;

    private static List<GeneratedClass> classes;
    private static URLClassLoader loader;

    @TestApplication
    static class App {}

    /** What one application has set, and whether it refuses any body that Boot's defaults take. */
    record Settings(String properties, JsonMapperBuilderCustomizer mapper, boolean stricter) {
        static Settings of(String properties, boolean stricter) {
            return new Settings(properties, builder -> {}, stricter);
        }

        @Override
        public String toString() {
            return properties;
        }
    }

    static Stream<Settings> settings() {
        ValueSerializer<BigDecimal> twoDecimals = new ValueSerializer<>() {
            @Override
            public void serialize(BigDecimal number, JsonGenerator out, SerializationContext context) {
                out.writeNumber(number.setScale(2, RoundingMode.HALF_UP));
            }
        };
        return Stream.of(
                Settings.of(
                        "jackson.default-property-inclusion=non_empty jackson.deserialization.use-big-decimal-for-floats=true",
                        false),
                new Settings(
                        "jackson.default-property-inclusion=non_null jackson.json.read.allow-trailing-comma=true",
                        builder -> builder.addModule(new SimpleModule().addSerializer(BigDecimal.class, twoDecimals)),
                        false),
                Settings.of(
                        "jackson.deserialization.fail-on-unknown-properties=true jackson.deserialization.accept-float-as-int=false",
                        true),
                Settings.of(
                        "jackson.mapper.allow-coercion-of-scalars=false jackson.deserialization.fail-on-null-for-primitives=true",
                        true),
                Settings.of(
                        "jackson.factory.constraints.read.max-string-length=12 jackson.deserialization.fail-on-null-creator-properties=true",
                        true),
                Settings.of(
                        "jackson.deserialization.unwrap-root-value=true jackson.deserialization.use-long-for-ints=true",
                        true),
                Settings.of(
                        "jackson.property-naming-strategy=SNAKE_CASE jackson.mapper.accept-case-insensitive-enums=true jackson.time-zone=Asia/Tokyo",
                        false),
                Settings.of(
                        "jackson.mapper.accept-case-insensitive-properties=true jackson.datatype.enum.read-unknown-enum-values-as-null=true mvc.format.date=dd.MM.yyyy",
                        false));
    }

    @BeforeAll
    static void compile(@TempDir Path folder) throws IOException {
        Random random = new Random(SEED);
        classes = IntStream.range(0, CLASSES)
                .mapToObj(i -> GeneratedClass.random("C" + i, 2, random))
                .toList();
        StringBuilder source = new StringBuilder("""
                import io.luminova.validation.*;
                import jakarta.validation.Valid;
                import java.math.*;
                import java.time.*;
                import java.util.*;
                import org.springframework.web.bind.annotation.*;
                @RestController public class Handlers {
                    private final java.util.function.Consumer<Object> out;
                    public Handlers(java.util.function.Consumer<Object> out) { this.out = out; }
                """);
        for (GeneratedClass type : classes) {
            source.append(type.source()).append("""
                    @PostMapping("/validate/#") public void validate#(@Validate # given) { out.accept(given); }
                    @PostMapping("/json/#") public void json#(@Valid @RequestBody # given) { out.accept(given); }
                    @PostMapping("/form/#") public void form#(@Valid # given) { out.accept(given); }
                    """.replace("#", type.name()));
        }
        loader = Compiled.load(folder, "Handlers", source + "}");
    }

    @AfterAll
    static void close() throws IOException {
        loader.close();
    }

    /** Sends a request, and gives the object that its handler got, or null if it was refused. */
    private record Client(MockMvc mvc, AtomicReference<Object> received) {
        Object send(String path, MediaType type, String body) throws Exception {
            received.set(null);
            int status = mvc.perform(post(path).contentType(type).content(body.getBytes(UTF_8)))
                    .andReturn()
                    .getResponse()
                    .getStatus();
            assertThat(status).as("%s %s", path, body).isIn(200, 400, 422);
            return received.get();
        }
    }

    private static <T> void run(Class<T> handlers, Settings settings, ThrowingConsumer<Client> test)
            throws ReflectiveOperationException {
        AtomicReference<Object> received = new AtomicReference<>();
        T bean = handlers.getConstructor(Consumer.class).newInstance((Consumer<Object>) received::set);
        new WebApplicationContextRunner()
                .withUserConfiguration(App.class)
                .withBean(handlers, () -> bean)
                .withBean(JsonMapperBuilderCustomizer.class, settings::mapper)
                .withPropertyValues(Stream.of(settings.properties().split(" "))
                        .map(name -> "spring." + name)
                        .toArray(String[]::new))
                .run(context -> test.accept(
                        new Client(MockMvcBuilders.webAppContextSetup(context).build(), received)));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void whatBothAcceptArrivesEqualAndWhatTheSettingsRefuseIsRefused(Settings settings) throws Exception {
        Class<?> handlers = loader.loadClass("Handlers");
        Settings lenient = Settings.of("jackson.deserialization.fail-on-null-for-primitives=false", false);
        run(handlers, lenient, usual -> run(handlers, settings, client -> compare(settings, usual, client)));
    }

    private static void compare(Settings settings, Client usual, Client client) throws Exception {
        Random random = new Random(SEED);
        int equal = 0;
        int refused = 0;
        for (int i = 0; i < CLASSES * BODIES; i++) {
            GeneratedClass type = classes.get(i % CLASSES);
            boolean json = i / CLASSES % 4 > 0;
            String body = json ? type.json(random, settings.properties()) : type.form("", random);
            MediaType media = json ? MediaType.APPLICATION_JSON : MediaType.APPLICATION_FORM_URLENCODED;
            String story = "seed %d, %s%n%s".formatted(SEED, body, type.source());

            Object ours = client.send("/validate/" + type.name(), media, body);
            Object springs = client.send((json ? "/json/" : "/form/") + type.name(), media, body);

            if (ours != null && springs != null) {
                assertThat(ours)
                        .as(story)
                        .usingRecursiveComparison()
                        .withStrictTypeChecking()
                        .isEqualTo(springs);
                equal++;
            } else if (springs != null) {
                assertThat(body).as("refused only by @Validate: " + story).containsPattern(GeneratedClass.LOSSY);
            } else if (json
                    && settings.stricter()
                    && usual.send("/json/" + type.name(), media, body) != null
                    && !lacksOnlyAPrimitive(settings, type)) {
                assertThat(ours).as(story).isNull();
                refused++;
            }
        }
        assertThat(equal).as("accepted by both").isGreaterThan(CLASSES * BODIES / 8);
        assertThat(refused > 0).as("some body is refused by the settings").isEqualTo(settings.stricter());
    }

    /** Jackson 3 refuses null for a primitive by default, and {@code @Validate} only if the application asks for that. */
    private static boolean lacksOnlyAPrimitive(Settings settings, GeneratedClass type) {
        return !settings.properties().contains("fail-on-null-for-primitives") && type.hasPrimitive();
    }
}
