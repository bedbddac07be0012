package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.Jvm;
import io.luminova.validation.RuleSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A rule's code is loaded only when a string names it. */
class RuleLoadingTest {
    private static final Pattern LOADED = Pattern.compile("io\\.luminova\\.validation\\.rule\\.(\\S+) source:");

    public static class FiveFields {
        public static void main(String[] args) {
            RuleSet.of(Map.of(
                            "title", "required|string|max(255)",
                            "body", "required|string|min(10)",
                            "email", "required|email",
                            "age", "nullable|integer|between(18,120)",
                            "state", "in_array(draft, published)"))
                    .validate(Map.of(
                            "title", "A", "body", "Ten letters", "email", "a@example.org", "age", 30, "state", "draft"))
                    .orThrow();
        }
    }

    @Test
    void fiveFieldsLoadOnlyTheirOwnRules(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("classes.log");
        Jvm.run(Jvm.classPath(), FiveFields.class, "-Xlog:class+load:file=\"" + log + "\"::filecount=0");
        List<String> loaded = LOADED.matcher(Files.readString(log))
                .results()
                .map(found -> found.group(1))
                .toList();
        List<String> lambdas =
                loaded.stream().filter(name -> name.contains("$$Lambda")).toList();
        System.out.printf("%d classes, %d of them lambdas: %s%n", loaded.size(), lambdas.size(), loaded);

        assertThat(loaded)
                .contains("syntax.EmailSyntax")
                .noneMatch(name ->
                        name.matches(".*(DateRules|UploadRules|DatabaseRules|JsonSyntax|Pcre|DefaultMessages).*"))
                .hasSizeLessThan(150);
        assertThat(lambdas).filteredOn(name -> name.startsWith("builtin.")).hasSizeBetween(1, 25);
    }
}
