package io.luminova.starter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.starter.Page.Block;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;

/**
 * The application of someone who follows a page: it has the files and classes that the page has shown so far. A whole file
 * is compiled from the page. A class without its imports is an excerpt, and is loaded from the given package.
 */
final class ReadersProject {
    private static final Pattern SPRING_BEAN =
            Pattern.compile("(?ms)^@(?:RestController|Controller|Component|Configuration)$.*?^class (\\w+)");

    private final Path folder;
    private final String excerpts;
    private final Set<String> beans = new LinkedHashSet<>();

    @EnableAutoConfiguration
    static class Application {}

    ReadersProject(Path folder, String excerpts) {
        this.folder = folder;
        this.excerpts = excerpts;
    }

    void add(Block block) throws IOException {
        block.saveIn(folder);
        String prefix = block.fileName().isPresent() ? "com.example." : excerpts + ".";
        SPRING_BEAN.matcher(block.code().text()).results().forEach(bean -> beans.add(prefix + bean.group(1)));
    }

    /** Starts the application as it is now, and sends it the requests. */
    void check(List<ShownRequest> requests) throws Exception {
        Path resources = Files.createDirectories(folder.resolve("src/main/resources"));
        URL[] path = {compile().toUri().toURL(), resources.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
            SpringApplicationBuilder application = new SpringApplicationBuilder(Application.class)
                    .resourceLoader(new DefaultResourceLoader(loader))
                    .bannerMode(Banner.Mode.OFF)
                    .registerShutdownHook(false);
            for (String bean : beans) {
                application.sources(loader.loadClass(bean));
            }
            try (ConfigurableApplicationContext context = application.run(
                    "--server.address=127.0.0.1",
                    "--server.port=0",
                    "--server.shutdown=immediate",
                    "--logging.level.root=warn")) {
                int port = context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
                for (ShownRequest request : requests) {
                    request.checkOn(port);
                }
            }
        }
    }

    private Path compile() throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        List<String> sources;
        try (Stream<Path> files = Files.walk(folder.resolve("src/main"))) {
            sources = files.map(Path::toString)
                    .filter(file -> file.endsWith(".java"))
                    .toList();
        }
        if (!sources.isEmpty()) {
            List<String> arguments = new ArrayList<>(List.of(
                    "-parameters",
                    "-proc:none",
                    "-d",
                    classes.toString(),
                    "-cp",
                    System.getProperty("java.class.path")));
            arguments.addAll(sources);
            ByteArrayOutputStream errors = new ByteArrayOutputStream();
            int result = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
            assertThat(result).as(errors.toString(UTF_8)).isZero();
        }
        return classes;
    }
}
