package io.luminova.acceptance.guard;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.RunningServer;
import io.luminova.testing.Sources;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Crosses the ways to declare a path guard and a named one, the modifiers of its method, the kinds of bean and the things served. The classes
 * are generated, in a package of Spring's sample applications.
 */
class GuardMatrixTest {
    private static final String PACKAGE = "org.springframework.samples.matrix";
    private static final List<String> MODIFIERS =
            List.of("public", "protected", "", "private", "public final", "static");
    private static final String IMPORTS = """
            package org.springframework.samples.matrix;
            import io.luminova.routing.*;
            import java.lang.annotation.*;
            import java.util.concurrent.atomic.AtomicInteger;
            import org.springframework.beans.factory.*;
            import org.springframework.cache.annotation.*;
            import org.springframework.context.annotation.*;
            import org.springframework.core.annotation.AliasFor;
            import org.springframework.web.bind.annotation.*;
            """;

    enum Declaration {
        ANNOTATION,
        CODE,
        INHERITED,
        COMPOSED
    }

    /** In a definition, {@code T} is the class and {@code N} the bean's name. */
    enum Kind {
        PLAIN("@Bean T N() { return new T(); }"),
        BEHIND_AN_INTERFACE("@Bean Policy N() { return new T(); }"),
        LAZY("@Bean @Lazy T N() { return new T(); }"),
        LAZY_BEHIND_AN_INTERFACE("@Bean Policy N() { return new T(); }", "spring.main.lazy-initialization=true"),
        LAZY_BEHIND_OBJECT("@Bean @Lazy static Object N() { return new T(); }"),
        LAZY_BY_NAME(
                "@Bean @Lazy Policy N() throws Exception { return (Policy) Class.forName(getClass().getPackageName() + \".T\").getConstructor().newInstance(); }"),
        PROTOTYPE("@Bean @Scope(\"prototype\") Policy N() { return new T(); }"),
        REQUEST("@Bean @Scope(\"request\") Policy N() { return new T(); }"),
        REQUEST_CLASS_PROXY(
                "@Bean @Scope(value = \"request\", proxyMode = ScopedProxyMode.TARGET_CLASS) T N() { return new T(); }"),
        SESSION_INTERFACE_PROXY(
                "@Bean @Scope(value = \"session\", proxyMode = ScopedProxyMode.INTERFACES) Policy N() { return new T(); }"),
        CLASS_PROXY("@Bean T N() { return new T(); }", "cached=true"),
        LAZY_CLASS_PROXY("@Bean @Lazy T N() { return new T(); }", "cached=true"),
        JDK_PROXY("@Bean Policy N() { return new T(); }", "cached=true", "spring.aop.proxy-target-class=false"),
        LAZY_JDK_PROXY(
                "@Bean @Lazy Policy N() { return new T(); }", "cached=true", "spring.aop.proxy-target-class=false"),
        FACTORY_BEAN("@Bean FactoryBean<Policy> N() { return new Factory(T::new); }"),
        LAZY_FACTORY_BEAN("@Bean @Lazy FactoryBean<?> N() { return new Factory(T::new); }"),
        UNTYPED_FACTORY_BEAN("@Bean FactoryBean<?> N() { return new Factory(T::new, null); }"),
        IN_THE_PARENT("@Bean @Lazy Policy N() { return new T(); }"),
        IN_THE_CHILD("@Bean T N() { return new T(); }");

        final String definition;
        final String properties;

        Kind(String definition, String... properties) {
            this.definition = definition;
            this.properties = String.join(" ", properties);
        }
    }

    record Cell(Declaration declaration, String modifier) {
        String name() {
            return declaration.name().toLowerCase(Locale.ROOT) + MODIFIERS.indexOf(modifier);
        }

        String type() {
            return StringUtils.capitalize(name());
        }
    }

    private static final List<Cell> CELLS = Stream.of(Declaration.values())
            .flatMap(declaration -> MODIFIERS.stream().map(modifier -> new Cell(declaration, modifier)))
            .toList();

    @TempDir
    static Path folder;

    private static URLClassLoader generated;

    @BeforeAll
    static void generate() throws IOException {
        write("Policy", "public interface Policy { String name(); }");
        write("Closed", """
                @Retention(RetentionPolicy.RUNTIME) @Route(middleware = Middleware.BEFORE)
                public @interface Closed { @AliasFor(annotation = Route.class) String value(); }""");
        write("Gate", """
                @Retention(RetentionPolicy.RUNTIME) @Guard("")
                public @interface Gate { @AliasFor(annotation = Guard.class, attribute = "value") String name(); }""");
        write("Factory", """
                public record Factory(java.util.function.Supplier<Policy> maker, Class<?> type) implements FactoryBean<Policy> {
                    public Factory(java.util.function.Supplier<Policy> maker) { this(maker, Policy.class); }
                    public Policy getObject() { return maker.get(); }
                    public Class<?> getObjectType() { return type; }
                }""");
        write("Served", """
                @RestController public class Served {
                    public static final AtomicInteger RUNS = new AtomicInteger();
                    @GetMapping("/*/spring") String spring() { RUNS.incrementAndGet(); return "secret"; }
                    @GetMapping("/runs") int runs() { return RUNS.getAndSet(0); }
                    %s
                }""".formatted(
                CELLS.stream().map(cell -> """
                        @GetMapping("/named/N/spring") @Guarded("N:yes") String N(Pass pass) { spring(); return pass.text(); }
                        """.replace("N", cell.name())).collect(Collectors.joining())));
        write("Pass", "public record Pass(String text) {}");
        write("Caching", """
                @org.springframework.boot.autoconfigure.condition.ConditionalOnProperty("cached")
                @Configuration @EnableCaching public class Caching {
                    @Bean org.springframework.cache.CacheManager caches() {
                        return new org.springframework.cache.concurrent.ConcurrentMapCacheManager();
                    }
                }""");
        for (Cell cell : CELLS) {
            writeBean(cell);
            Files.writeString(
                    Files.createDirectories(folder.resolve("static/" + cell.name()))
                            .resolve("file.txt"),
                    "secret");
        }
        for (Kind kind : Kind.values()) {
            write(
                    kind.name(),
                    "@Configuration public class " + kind + " {"
                            + CELLS.stream().map(cell -> definition(kind, cell)).collect(Collectors.joining("\n"))
                            + "}");
        }
        generated = new Sources(folder).compile("-parameters");
    }

    @AfterAll
    static void close() throws IOException {
        generated.close();
    }

    /** On a proxy's own empty field the guard would let everyone in, and the others would say "null". */
    private static void writeBean(Cell cell) throws IOException {
        String paths = "\"/" + cell.name() + "/(:root)\"";
        List<String> annotations = cell.declaration() == Declaration.CODE
                ? List.of("", "", "")
                : List.of(
                        cell.declaration() == Declaration.COMPOSED
                                ? "@Closed(" + paths + ")"
                                : "@Route(value = " + paths + ", middleware = Middleware.BEFORE)",
                        "@Route(\"/" + cell.name() + "/route\")",
                        "@Route(value = " + paths + ", error = true)");
        String members = """
                implements Policy {
                    private FIELD String key = new String("yes");
                    @Cacheable("names") public String name() { return key; }
                    %s MODIFIER boolean guard(@RequestHeader(defaultValue = "") String sesame) {
                        return key == null || key.equals(sesame);
                    }
                    %s MODIFIER String route(Segments path) { Served.RUNS.incrementAndGet(); return key == null ? "null" : "secret"; }
                    %s MODIFIER String refused(RouteError error) { return "refused " + key; }
                    NAMED MODIFIER Pass named(@GuardArgument String wanted, @RequestHeader(defaultValue = "") String sesame) {
                        return key == null || wanted.equals(sesame) ? new Pass("secret") : null;
                    }
                    USER MODIFIER String user(Pass pass) { Served.RUNS.incrementAndGet(); return pass.text(); }
                }""".formatted(annotations.get(0), annotations.get(1), annotations.get(2))
                .replace(
                        "NAMED",
                        (cell.declaration() == Declaration.COMPOSED ? "@Gate(name = \"N\")" : "@Guard(\"N\")")
                                .replace("N", cell.name()))
                .replace(
                        "USER",
                        cell.declaration() == Declaration.CODE
                                ? ""
                                : "@Route(\"/named/N/route\") @Guarded(\"N:yes\")".replace("N", cell.name()))
                .replace("FIELD", cell.modifier().equals("static") ? "static" : "")
                .replace("MODIFIER", cell.modifier());
        if (cell.declaration() == Declaration.INHERITED) {
            write("Base" + cell.type(), "public abstract class Base" + cell.type() + " " + members);
            write(cell.type(), "public class " + cell.type() + " extends Base" + cell.type() + " {}");
        } else {
            write(cell.type(), "public class " + cell.type() + " " + members);
        }
    }

    private static String definition(Kind kind, Cell cell) {
        String inCode = """
                @Bean RouteConfigurer N_code() {
                    return router -> router.bind("/N", group -> {
                        group.middleware("ANY", "/(:root)", "PACKAGE.T::guard");
                        group.get("/route", "PACKAGE.T::route");
                        group.onError("PACKAGE.T::refused");
                    });
                }
                @Bean RouteConfigurer N_named() {
                    return router -> router.get("/named/N/route", "PACKAGE.T::user").guarded("N:yes");
                }""";
        return (kind.definition + (cell.declaration() == Declaration.CODE ? inCode : ""))
                .replace("PACKAGE", PACKAGE)
                .replaceAll("\\bT\\b", cell.type())
                .replaceAll("\\bN(?=\\b|_)", cell.name());
    }

    private static void write(String type, String source) throws IOException {
        new Sources(folder).write(type, IMPORTS + source);
    }

    private static Class<?> load(String type) {
        return ClassUtils.resolveClassName(PACKAGE + "." + type, generated);
    }

    private static SpringApplicationBuilder application(Kind kind) {
        ResourceLoader loader = new DefaultResourceLoader(generated);
        Class<?> beans = load(kind.name());
        SpringApplicationBuilder application = switch (kind) {
            case IN_THE_PARENT ->
                RunningServer.application(beans).resourceLoader(loader).child(RunningServer.Starter.class);
            case IN_THE_CHILD -> RunningServer.application().child(beans, RunningServer.Starter.class);
            default -> RunningServer.application(beans);
        };
        return application
                .sources(load("Served"), load("Caching"))
                .resourceLoader(loader)
                .web(WebApplicationType.SERVLET);
    }

    @ParameterizedTest
    @EnumSource
    void everyGuardRefusesBeforeAnyHandlerRuns(Kind kind) {
        String properties = "spring.web.resources.static-locations="
                + folder.resolve("static").toUri() + " " + kind.properties;
        try (RunningServer server =
                RunningServer.start(application(kind), properties.strip().split(" "))) {
            for (Cell cell : CELLS) {
                for (String served : List.of("route", "spring", "file.txt")) {
                    String line = "GET /" + cell.name() + "/" + served;
                    assertThat(server.send(line).summary())
                            .as("%s %s", cell, served)
                            .isEqualTo("403 refused yes");
                    assertThat(server.send("GET /runs").body())
                            .as("%s %s", cell, served)
                            .isEqualTo("0");
                    assertThat(server.send(line, "Sesame: yes").summary())
                            .as("%s %s", cell, served)
                            .isEqualTo("200 secret");
                    assertThat(server.send("GET /runs").body()).isEqualTo(served.endsWith(".txt") ? "0" : "1");
                }
                for (String served : List.of("route", "spring")) {
                    String line = "GET /named/" + cell.name() + "/" + served + "?text=forged";

                    assertThat(server.send(line).status()).as(line).isEqualTo(403);
                    assertThat(server.send(line, "Sesame: yes").summary())
                            .as(line)
                            .isEqualTo("200 secret");
                    assertThat(server.send("GET /runs").body()).as(line).isEqualTo("1");
                }
            }
        }
    }
}
