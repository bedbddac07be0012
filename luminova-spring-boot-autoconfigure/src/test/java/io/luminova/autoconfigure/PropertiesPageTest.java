package io.luminova.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds the manual's page of properties against the metadata that the build generates. */
class PropertiesPageTest {
    private static final Pattern ROW = Pattern.compile("\\| `(luminova[\\w.-]*?)(\\.<[^`]*)?` \\|(.*?)\\|.*");

    private final Map<String, JsonNode> metadata = new HashMap<>();
    private final Map<String, String> documentedDefaults = new HashMap<>();

    PropertiesPageTest() throws Exception {
        Path classes = Path.of(LuminovaProperties.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        JsonMapper.shared()
                .readTree(classes.resolve("META-INF/spring-configuration-metadata.json"))
                .get("properties")
                .forEach(property -> metadata.put(property.get("name").asString(), property));
        Files.readAllLines(Path.of("../docs/properties.md")).stream()
                .map(ROW::matcher)
                .filter(Matcher::matches)
                .forEach(
                        row -> documentedDefaults.put(row.group(1), row.group(3).strip()));
    }

    @Test
    void itListsEveryPropertyAndNoOther() {
        assertThat(documentedDefaults.keySet()).isNotEmpty().containsExactlyInAnyOrderElementsOf(metadata.keySet());
    }

    @Test
    void itGivesTheDefaultsOfTheMetadata() {
        Map<String, String> defaults = new HashMap<>();
        metadata.forEach((name, property) ->
                property.optional("defaultValue").ifPresent(value -> defaults.put(name, "`" + value.asString() + "`")));
        assertThat(documentedDefaults).containsAllEntriesOf(defaults);
    }

    @Test
    void everyPropertyHasADescriptionForIdes() {
        assertThat(metadata)
                .allSatisfy((name, property) -> assertThat(
                                property.path("description").asString(""))
                        .as(name)
                        .isNotBlank());
    }
}
