package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.validation.rule.engine.RuleOutline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ManualTest {
    @Test
    void theReferenceTableListsEveryRuleAndNoOther() throws IOException {
        String manual = Files.readString(Path.of("../docs/reference/rules.md"));
        String table = manual.substring(manual.indexOf("\n## Luminova's rules\n"), manual.indexOf("\n## Empty"));

        Set<String> listed = table.lines()
                .filter(line -> line.startsWith("| `"))
                .flatMap(row -> Pattern.compile("`(\\w+)")
                        .matcher(row.substring(0, row.indexOf(" | ")))
                        .results())
                .map(name -> name.group(1))
                .collect(Collectors.toSet());

        assertThat(listed).containsExactlyInAnyOrderElementsOf(RuleOutline.builtInNames());
    }
}
