package io.luminova.acceptance.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.testing.Jvm;
import io.luminova.testing.StarterClassPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Reads the JVM's own log of the classes that a start and a first request have needed. */
class StartupFootprintTest {
    private static final Pattern LOADED = Pattern.compile("\\[class,load *] (\\S+) source");
    private static final Pattern INITIALIZED = Pattern.compile("Initializing '([^']+)'");
    private static final String FEATURES = "io\\.luminova\\.(upload|cli|web\\.cache|validation\\.(rule|convert))\\..*";
    private static final String LIBRARIES = "(picocli|org\\.apache\\.tika|org\\.apache\\.commons\\.io|dk\\.brics)\\..*";

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @RestController
    static class Unused {
        @GetMapping("/posts/{id}")
        String post(@PathVariable long id) {
            return "post " + id;
        }

        public static void main(String[] arguments) {
            Jvm.serve(Unused.class, wire -> List.of(wire.send("GET /posts/7")));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class OneRoute {
        @Route("/posts/{id}")
        String post(long id) {
            return "post " + id;
        }

        public static void main(String[] arguments) {
            Jvm.serve(OneRoute.class, wire -> List.of(wire.send("GET /posts/7")));
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Unused.class, OneRoute.class})
    void noCodeOfAnUnusedFeatureRuns(Class<?> application, @TempDir Path folder) throws Exception {
        Path log = folder.resolve("classes.log");
        List<String> classPath = new ArrayList<>(StarterClassPath.spring());
        classPath.addAll(StarterClassPath.dependencies());
        Jvm.classPath().stream()
                .filter(entry -> Files.isDirectory(Path.of(entry)))
                .forEach(classPath::add);
        classPath.add(StarterClassPath.library().toString());

        assertThat(Jvm.run(classPath, application, "-Xlog:class+load,class+init:file=\"" + log + "\"::filecount=0"))
                .containsExactly("200 post 7");

        String text = Files.readString(log);
        List<String> loaded = names(LOADED, text);
        assertThat(loaded).contains(application.getName());
        assertThat(matching(loaded, LIBRARIES)).isEmpty();
        // Spring loads the declared type of every bean, however lazy, and the types in that one's signatures.
        assertThat(matching(loaded, "io\\.luminova\\.(upload\\.(ledger|protocol|s3)|cli\\.(builtin|session))\\..*"))
                .isEmpty();
        assertThat(matching(names(INITIALIZED, text), FEATURES))
                .as("Only an interface of RuleSets, and what Spring MVC asks about each parameter, body and error")
                .isNotEmpty()
                .isSubsetOf(
                        "io.luminova.validation.rule.Extensions",
                        "io.luminova.upload.web.UploadedFileArguments",
                        "io.luminova.upload.web.StoredResourceAdvice",
                        "io.luminova.upload.web.UploadProblems",
                        "io.luminova.upload.web.MultipartLimitDetail");
        assertThat(loaded.contains("io.luminova.routing.table.SegmentTree"))
                .as("Whether a table was built")
                .isEqualTo(application == OneRoute.class);
    }

    private static List<String> names(Pattern line, String log) {
        return line.matcher(log)
                .results()
                .map(found -> found.group(1).replace('/', '.'))
                .toList();
    }

    private static List<String> matching(List<String> names, String regex) {
        return names.stream().filter(Pattern.compile(regex).asMatchPredicate()).toList();
    }
}
