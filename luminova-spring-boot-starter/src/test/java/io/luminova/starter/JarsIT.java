package io.luminova.starter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jars that a release publishes. */
@Tag("servers")
class JarsIT {
    private static Path jar(String module, String suffix) {
        String artifact = "luminova-spring-boot-" + module;
        String name = artifact + "-" + System.getProperty("luminova.version") + suffix + ".jar";
        return Path.of("..", artifact, "target", name);
    }

    @ParameterizedTest
    @CsvSource({"autoconfigure, io.luminova", "starter, io.luminova.starter"})
    void eachHasAModuleNameSourcesAndJavadoc(String module, String name) {
        assertThat(ModuleFinder.of(jar(module, "")).find(name)).isPresent();
        assertThat(jar(module, "-sources")).isNotEmptyFile();
        assertThat(jar(module, "-javadoc")).isNotEmptyFile();
    }

    @Test
    void theJavadocHasThePackagesThatAreNotInternal() throws IOException {
        List<String> promised = new ArrayList<>();
        try (ZipFile sources = new ZipFile(jar("autoconfigure", "-sources").toFile());
                ZipFile javadoc = new ZipFile(jar("autoconfigure", "-javadoc").toFile())) {
            for (String name : sources.stream().map(ZipEntry::getName).toList()) {
                if (name.endsWith("/package-info.java")
                        && !text(sources, name).toLowerCase(Locale.ROOT).contains("internal:")) {
                    promised.add(name.replace("/package-info.java", "").replace('/', '.'));
                }
            }

            assertThat(text(javadoc, "element-list").lines())
                    .as("the packages under sourceFileIncludes in the root POM")
                    .contains("io.luminova.routing")
                    .containsExactlyInAnyOrderElementsOf(promised);
        }
    }

    private static String text(ZipFile jar, String name) throws IOException {
        return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), UTF_8);
    }
}
