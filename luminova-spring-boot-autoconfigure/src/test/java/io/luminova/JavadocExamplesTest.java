package io.luminova;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/**
 * Compiles the examples in the Javadoc of the API. An example is a {@code pre} element that holds a {@code code} tag,
 * with an expression, statements or members of a class. It sees the imports below and all of {@link JavadocFixtures}.
 */
class JavadocExamplesTest {
    private static final Path MAIN = Path.of("src/main/java/io/luminova");
    private static final List<String> PACKAGES = List.of("routing", "validation", "test", "upload", "upload/s3", "cli");

    /** The types that need an example in their own Javadoc, as every public annotation does. */
    private static final Set<String> ENTRY_POINTS = Set.of(
            "CachedPages",
            "Middleware",
            "RouteConfigurer",
            "RouteError",
            "RouteLink",
            "Router",
            "Routes",
            "Segments",
            "Status",
            "Input",
            "NamedRule",
            "RuleSet",
            "RuleSets",
            "ValidationFailedException",
            "ValidationResult",
            "RouteMockMvc",
            "Uploader",
            "UploadedFile",
            "UploadConfig",
            "UploadResult",
            "UploadStore",
            "LocalUploadStore",
            "S3UploadStore",
            "MimeTypes",
            "TusEndpoint",
            "Terminal",
            "CliSession",
            "Commands");

    private static final String IMPORTS = """
            import static org.assertj.core.api.Assertions.*;
            import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.*;
            import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.*;
            import io.luminova.cli.*;
            import io.luminova.routing.*;
            import io.luminova.test.*;
            import io.luminova.upload.*;
            import io.luminova.upload.s3.*;
            import io.luminova.validation.*;
            import jakarta.servlet.http.*;
            import jakarta.validation.Valid;
            import java.io.*;
            import java.math.*;
            import java.net.URI;
            import java.nio.file.*;
            import java.time.*;
            import java.util.*;
            import org.junit.jupiter.api.Test;
            import org.springframework.beans.factory.annotation.*;
            import org.springframework.context.annotation.*;
            import org.springframework.core.io.Resource;
            import org.springframework.http.*;
            import org.springframework.stereotype.*;
            import org.springframework.test.web.servlet.MockMvc;
            import org.springframework.ui.Model;
            import org.springframework.util.unit.DataSize;
            import org.springframework.validation.BindingResult;
            import org.springframework.web.bind.annotation.*;
            import org.springframework.web.multipart.MultipartFile;
            import org.springframework.web.servlet.function.*;
            import software.amazon.awssdk.services.s3.S3Client;
            """.replace('\n', ' ');

    private static final Pattern EXAMPLE = Pattern.compile("<pre>[\\s*]*\\{@code(.*?)}[\\s*]*</pre>", Pattern.DOTALL);
    private static final Pattern PUBLIC_TYPE = Pattern.compile("(?m)^public [a-z ]*(@?)(interface|class|record|enum) ");
    private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();

    @Test
    void everyExampleCompiles() throws IOException {
        List<Example> examples = new ArrayList<>();
        for (Path file : apiFiles()) {
            examples.addAll(examples(file.toString(), Files.readString(file)));
        }

        assertThat(examples).hasSizeGreaterThanOrEqualTo(ENTRY_POINTS.size());
        assertThat(errors(examples)).isEmpty();
    }

    @Test
    void aWrongExampleIsReportedWithItsLine() throws IOException {
        String javadoc = """
                /**
                 * <pre>{@code
                 * routes.getBase();
                 * routes.getBasis();
                 * }</pre>
                 * <pre>{@code
                 * @Route(pattren = "/")
                 * void home() {}
                 * }</pre>
                 */
                """;

        assertThat(errors(examples("Wrong.java", javadoc)))
                .satisfiesExactlyInAnyOrder(
                        error -> assertThat(error).startsWith("Wrong.java:4:").contains("getBasis"),
                        error -> assertThat(error).startsWith("Wrong.java:7:").contains("pattren"));
    }

    @Test
    void everyAnnotationAndEntryPointHasAnExample() throws IOException {
        List<String> required = new ArrayList<>(ENTRY_POINTS);
        List<String> shown = new ArrayList<>();
        for (Path file : apiFiles()) {
            String name = file.getFileName().toString().replace(".java", "");
            String source = Files.readString(file);
            Matcher type = PUBLIC_TYPE.matcher(source);
            if (!type.find()) {
                continue;
            }
            if (!type.group(1).isEmpty()) {
                required.add(name);
            }
            if (EXAMPLE.matcher(source.substring(0, type.start())).find()) {
                shown.add(name);
            }
        }

        assertThat(shown).containsAll(required);
    }

    private static List<Path> apiFiles() throws IOException {
        List<Path> all = new ArrayList<>();
        for (String name : PACKAGES) {
            try (Stream<Path> files = Files.list(MAIN.resolve(name))) {
                files.filter(Files::isRegularFile).sorted().forEach(all::add);
            }
        }
        return all;
    }

    private static List<Example> examples(String file, String source) {
        return EXAMPLE.matcher(source)
                .results()
                .map(found -> new Example(
                        file,
                        source.substring(0, found.start(1)).split("\n", -1).length,
                        found.group(1).replaceAll("\n *\\*", "\n")))
                .toList();
    }

    private static List<String> errors(List<Example> examples) throws IOException {
        try (StandardJavaFileManager files = COMPILER.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
            List<Unit> units = new ArrayList<>();
            for (Example example : examples) {
                String name = "Example" + units.size();
                Unit statements = new Unit(name, example, example.asMethod());
                units.add(parses(statements, files) ? statements : new Unit(name, example, example.code()));
            }
            DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
            List<String> options = List.of("-proc:none", "-cp", System.getProperty("java.class.path"));
            ((JavacTask) COMPILER.getTask(null, files, diagnostics, options, null, units)).analyze();
            return diagnostics.getDiagnostics().stream()
                    .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
                    .map(found -> place(found) + ": " + found.getMessage(Locale.ROOT))
                    .toList();
        }
    }

    private static boolean parses(Unit unit, StandardJavaFileManager files) throws IOException {
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        ((JavacTask) COMPILER.getTask(null, files, diagnostics, List.of("-proc:none"), null, List.of(unit))).parse();
        return diagnostics.getDiagnostics().isEmpty();
    }

    private static String place(Diagnostic<? extends JavaFileObject> found) {
        return found.getSource() instanceof Unit unit
                ? unit.example.file() + ":" + (unit.example.line() + found.getLineNumber() - 1)
                : "javac";
    }

    private record Example(String file, int line, String code) {
        /** The condition keeps the last statement reachable after an example that returns or throws. */
        String asMethod() {
            String end = code.strip().endsWith(")") ? ";" : "";
            return "Object run() throws Exception { if (true) {" + code + end + "} return 0; }";
        }
    }

    /** An example in a class outside the library's packages, where it sees only what is public. */
    private static final class Unit extends SimpleJavaFileObject {
        private final Example example;
        private final String source;

        Unit(String name, Example example, String members) {
            super(URI.create("string:///" + name + ".java"), Kind.SOURCE);
            this.example = example;
            this.source =
                    IMPORTS + "class " + name + " extends " + JavadocFixtures.class.getName() + " {" + members + "}";
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
        }
    }
}
