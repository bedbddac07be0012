package io.luminova.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Java sources that a test writes, compiles and loads. */
public record Sources(Path folder) {
    public Sources write(String type, String source) throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("src")).resolve(type + ".java"), source);
        return this;
    }

    /** The caller closes the loader. */
    public URLClassLoader compile(String... options) throws IOException {
        Path classes = Files.createDirectories(folder.resolve("classes"));
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.addAll(List.of("-proc:none", "-d", classes.toString(), "-cp", System.getProperty("java.class.path")));
        try (Stream<Path> sources = Files.list(folder.resolve("src"))) {
            sources.map(Path::toString).forEach(arguments::add);
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int result = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
        assertThat(result).as(errors.toString(UTF_8)).isZero();
        return new URLClassLoader(new URL[] {classes.toUri().toURL()}, Sources.class.getClassLoader());
    }
}
