package io.luminova.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.YamlPropertiesFactoryBean;
import org.springframework.core.io.ByteArrayResource;

/** The settings and the shell sessions that a page of the manual shows, for tests that follow the page. */
public record ManualPage(String text) {
    /** A command as it is typed, and all that it prints. */
    public record ShellStep(String command, String output) {}

    public static ManualPage read(String name) {
        try {
            return new ManualPage(Files.readString(Path.of("../docs", name)).replace("\r\n", "\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The YAML block of the given number, from 0, as {@code name=value}. */
    public List<String> properties(int block) {
        YamlPropertiesFactoryBean yaml = new YamlPropertiesFactoryBean();
        yaml.setResources(new ByteArrayResource(blocks("yaml").get(block).getBytes(StandardCharsets.UTF_8)));
        return yaml.getObject().entrySet().stream()
                .map(property -> property.getKey() + "=" + property.getValue())
                .toList();
    }

    /** The steps of the first console block. */
    public List<ShellStep> firstSession() {
        return Stream.of(blocks("console").get(0).split("(?m)^\\$ "))
                .skip(1)
                .map(step -> step.split("\n", 2))
                .map(lines -> new ShellStep(lines[0], lines[1]))
                .toList();
    }

    public List<String> blocks(String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
