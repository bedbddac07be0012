package io.luminova.acceptance.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.Sender;
import io.luminova.testing.TestApplication;
import io.luminova.upload.UploadedFile;
import io.luminova.validation.RuleSet;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.databind.json.JsonMapper;

/** Generates records, their rules and input for them. Every accepted value is in the object, and every bad one is named. */
class ConservationTest {
    private static final long SEED = Long.getLong("seed", 2031);
    private static final int FORMS = 40;
    private static final int INPUTS = 6;

    @TestApplication
    static class App {}

    private final Random random = new Random(SEED);
    private final AtomicReference<Object> received = new AtomicReference<>();
    private final List<GeneratedForm> forms = IntStream.range(0, FORMS)
            .mapToObj(i -> GeneratedForm.random("F" + i, 2, hasFiles(i), random))
            .toList();

    private static boolean hasFiles(int form) {
        return form % 3 == 0;
    }

    @Test
    void everyAcceptedValueArrivesAndEveryBadOneIsNamed(@TempDir Path folder) throws Exception {
        int accepted = 0;
        try (URLClassLoader loader = compile(folder);
                ConfigurableApplicationContext context = start(loader.loadClass("Generated"))) {
            Sender client = new Sender(context.getEnvironment().getRequiredProperty("local.server.port", int.class));
            for (int i = 0; i < FORMS * INPUTS; i++) {
                String encoding = hasFiles(i % FORMS)
                        ? "multipart"
                        : GeneratedForm.pick(List.of("json", "form", "multipart"), random);
                GeneratedForm form = forms.get(i % FORMS);
                GeneratedInput input =
                        new GeneratedInput(form, !encoding.equals("json"), random.nextInt(3) == 0, random);
                for (String entrance : List.of("set", "input", "own", "both")) {
                    check(client, entrance, encoding, form, input);
                }
                accepted += input.spoilt.isEmpty() ? 1 : 0;
            }
        }
        assertThat(accepted).as("inputs without a fault").isBetween(FORMS * INPUTS / 2, FORMS * INPUTS * 9 / 10);
    }

    private void check(Sender client, String entrance, String encoding, GeneratedForm form, GeneratedInput input) {
        String path = "/" + entrance + "/" + form.name();
        received.set(null);
        Sender.Answer answer = switch (encoding) {
            case "json" ->
                client.send(path, "application/json", JsonMapper.shared().writeValueAsString(input.json));
            case "form" -> client.form(path, input.pairs);
            default -> client.multipart(path, input.pairs);
        };
        String story = "seed %d, %s as %s: %s%n%s%s"
                .formatted(
                        SEED,
                        path,
                        encoding,
                        encoding.equals("json") ? input.json : input.pairs,
                        form.source("", true),
                        answer);
        if (input.spoilt.isEmpty()) {
            assertThat(received.get()).as(story).isEqualTo(input.expected);
            return;
        }
        assertThat(answer.status()).as(story).isEqualTo(422);
        // A set also names the required parts of a missing object, and a field that was not sent may have its Java
        // name.
        List<String> spoilt =
                input.spoilt.stream().map(ConservationTest::spelling).toList();
        List<String> named =
                answer.each("field").stream().map(ConservationTest::spelling).toList();
        assertThat(named).as(story).allMatch(field -> spoilt.stream().anyMatch(field::startsWith));
        // An Input meets the types only after its set has passed.
        if (!entrance.equals("input")) {
            assertThat(named).as(story).containsAll(spoilt);
        }
    }

    private static String spelling(String field) {
        return field.replaceAll("[_-]", "").toLowerCase(Locale.ROOT);
    }

    private URLClassLoader compile(Path folder) throws IOException {
        StringBuilder source = new StringBuilder("""
                import com.fasterxml.jackson.annotation.JsonProperty;
                import io.luminova.routing.*;
                import io.luminova.validation.*;
                import jakarta.validation.Valid;
                import java.util.*;
                public class Generated {
                private final java.util.function.Consumer<Object> out;
                public Generated(java.util.function.Consumer<Object> out) { this.out = out; }
                """);
        for (GeneratedForm form : forms) {
            source.append(form.source("Plain", false))
                    .append(form.source("Own", true))
                    .append("""
                    @Route(value = "/set/#", methods = Verb.POST)
                    public void set#(@Validate("#") Plain# form) { out.accept(form); }
                    @Route(value = "/input/#", methods = Verb.POST)
                    public void input#(@Validate("#") Input input) { out.accept(input.as(Plain#.class)); }
                    @Route(value = "/own/#", methods = Verb.POST)
                    public void own#(@Validate Own# form) { out.accept(form); }
                    @Route(value = "/both/#", methods = Verb.POST)
                    public void both#(@Validate("#") Own# form) { out.accept(form); }
                    """.replace("#", form.name()));
        }
        return Compiled.load(folder, "Generated", source + "}");
    }

    private <T> ConfigurableApplicationContext start(Class<T> routes) throws ReflectiveOperationException {
        Consumer<Object> out = object -> received.set(contentOf(object));
        T handlers = routes.getConstructor(Consumer.class).newInstance(out);
        SpringApplication application = new SpringApplication(App.class);
        application.addInitializers((GenericApplicationContext context) -> {
            context.registerBean(routes, () -> handlers);
            for (GeneratedForm form : forms) {
                Map<String, String> rules = new LinkedHashMap<>();
                form.addRules("", rules);
                context.registerBean(form.name(), RuleSet.class, () -> RuleSet.of(rules));
            }
        });
        return application.run(
                "--server.port=0", "--server.tomcat.max-part-count=1000", "--luminova.contexts.web.on-error=problem");
    }

    /** Records as maps, arrays as lists, and files as what was sent. */
    private static Object contentOf(Object value) {
        try {
            if (value instanceof Record) {
                Map<String, Object> content = new LinkedHashMap<>();
                for (RecordComponent component : value.getClass().getRecordComponents()) {
                    content.put(
                            component.getName(),
                            contentOf(component.getAccessor().invoke(value)));
                }
                return content;
            }
            if (value instanceof MultipartFile file) {
                return new Sender.File(file.getOriginalFilename(), new String(file.getBytes(), UTF_8));
            }
            if (value instanceof UploadedFile file) {
                return new Sender.File(file.getClientFilename(), new String(file.getContent(), UTF_8));
            }
        } catch (ReflectiveOperationException | IOException e) {
            throw new IllegalStateException(e);
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> content = new LinkedHashMap<>();
            map.forEach((key, item) -> content.put(key, contentOf(item)));
            return content;
        }
        Object items = value instanceof Object[] array ? Arrays.asList(array) : value;
        return items instanceof List<?> list
                ? list.stream().map(ConservationTest::contentOf).toList()
                : value;
    }
}
