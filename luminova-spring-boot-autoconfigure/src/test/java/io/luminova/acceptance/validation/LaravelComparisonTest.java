package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.validation.RuleSet;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.ClassPathResource;

/** Gives the same rules and input to Laravel's validator, from Debian's php-illuminate-validation. */
@Tag("servers")
class LaravelComparisonTest {
    private static final String VALUES = """
            ["a", "b", "abc", "Ada", "Ada Lovelace", "José", "漢字", "ada_99-x", "Secret123", "<b>", "a[0]", "{}", "&", "abc\\n",
            "0", "1", "5", "9", "12", "121", "1984", "007", "+5", " 5", "-3", "1.5", "12.50", "1e3", "99999999999999999999",
            0, 1, 5, 12, 101, 1984, -3, 1.5, 5.0, 0.001, true, false, "true", "false", "yes", "on", "no", "off", "null",
            ["a"], ["a", "b"], ["a", "c", "d"], [1, 2], [["a"]], {"a": 1}, {"a": 1, "c": 2},
            "ada@example.org", "ada+x@mail.example.org", "ada@localhost", "josé@example.org", "ada@bücher.example",
            "\\"a b\\"@example.org", "a b@example.org", "ada@", "ada@example..org", "ada@[192.0.2.1]", "ada@exam_ple.org",
            "https://example.org", "http://localhost:8080/a?b[c]=d#e", "ftp://u:p@example.org/", "example.org",
            "javascript://example.org/%0Aalert(1)", "https://example.org/a b", "http://[::1]/", "mailto:ada@example.org",
            "{\\"a\\": 1}", "{a: 1}", "192.0.2.1", "256.0.0.1", "::1", "00:1a:2b:3c:4d:5e", "00-1A-2B-3C-4D", "#1a2b3c",
            "123e4567-e89b-12d3-a456-426614174000", "+1 (555) 010-0199", "Europe/Paris", "UTC", "europe/paris", "EST",
            "2024-02-29", "2023-02-29", "2024-13-01", "1990-05-17", "2099-12-31", "2024-2-9", "2024-02", "20240229", "0000-00-00",
            "2024-02-29 08:15:00", "2024-02-29 08:15", "2099-03-09T08:15", "2099-03-09T08:15:00+01:00", "2024-02-29T08:15:00.000Z",
            "2024-02-29 25:00:00", "2024/02/29", "29/02/2024", "02/29/2024", "2/9/2024", "29.02.2024", "29-02-2024", "12/30",
            "29 February 2024", "February 29, 2024", "Feb 29th 2024 8:15 pm", "Thu, 29 Feb 2024 08:15:00 +0000", "tomorrow",
            "08:15", "8:15", "23:59:59", "24:30", "8:15 PM"]""";

    /** What the other fields hold, for the rules that read them. */
    private static final String OTHERS = """
            [{}, {"other": "a", "more": true}, {"other": 5, "more": "0"}, {"other": "12", "more": 1}, {"other": true},
            {"other": null, "more": false}, {"other": "2024-02-29"}, {"other": ["a", 5]}]""";

    private static final String DIFFERS = " # differs";
    private static final Pattern OF_FILES = Pattern.compile("\\b(file|image|mimes|mimetypes|dimensions)\\b");
    private static final Pattern OF_OTHERS = Pattern.compile("other|more|confirmed");

    @TempDir
    Path folder;

    private record Case(Map<String, String> rules, Map<String, Object> data) {}

    @Test
    void verdictsAgreeWithLaravel() throws Exception {
        List<Case> cases = new ArrayList<>();
        List<Boolean> ours = new ArrayList<>();
        for (String line : strings()) {
            String string = line.replace(DIFFERS, "");
            Map<String, String> rules =
                    string.contains("more") ? Map.of("value", string, "more", "boolean") : Map.of("value", string);
            RuleSet set = RuleSet.of(rules);
            for (Map<String, Object> data : inputsFor(string)) {
                cases.add(new Case(rules, data));
                ours.add(set.validate(withUploads(data)).isValid());
            }
        }
        List<?> laravels = judge(cases);

        Map<String, List<Object>> differences = new TreeMap<>();
        int compared = 0;
        for (int i = 0; i < cases.size(); i++) {
            compared += laravels.get(i) == null ? 0 : 1;
            if (laravels.get(i) != null && !laravels.get(i).equals(ours.get(i))) {
                Case differing = cases.get(i);
                differences
                        .computeIfAbsent(differing.rules().get("value"), string -> new ArrayList<>())
                        .add((ours.get(i) ? "+" : "-")
                                + RuleCase.JSON
                                        .writeValueAsString(differing.data())
                                        .replace(folder.toString(), ""));
            }
        }
        int differing = differences.values().stream().mapToInt(List::size).sum();

        System.out.printf("%d of %d verdicts agree with Laravel's%n", compared - differing, compared);

        assertThat(compared).isGreaterThan(cases.size() * 9 / 10);
        assertThat(differing).isLessThan(compared / 50);
        strings().stream()
                .filter(line -> line.endsWith(DIFFERS))
                .forEach(line -> differences.remove(line.replace(DIFFERS, "")));
        assertThat(differences).isEmpty();
    }

    private static List<String> strings() throws IOException {
        return new ClassPathResource("laravel-strings.txt", RuleCase.class)
                .getContentAsString(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    @SuppressWarnings("unchecked")
    private List<Map<String, Object>> inputsFor(String rules) throws IOException {
        List<Object> values = new ArrayList<>(RuleCase.JSON.readValue(VALUES, List.class));
        if (OF_FILES.matcher(rules).find()) {
            values = new ArrayList<>(values.subList(0, 2));
            for (Map.Entry<String, byte[]> file : SampleFiles.byName().entrySet()) {
                values.add(Map.of(
                        "upload",
                        Files.write(folder.resolve(file.getKey()), file.getValue())
                                .toString()));
            }
        }
        List<Map<String, Object>> inputs = new ArrayList<>();
        for (Map<String, Object> others : (List<Map<String, Object>>)
                RuleCase.JSON.readValue(OF_OTHERS.matcher(rules).find() ? OTHERS : "[{}]", List.class)) {
            inputs.add(others);
            for (Object value : values) {
                Map<String, Object> input = new LinkedHashMap<>(others);
                input.put("value", value);
                if (rules.contains("confirmed") && others.containsKey("other")) {
                    input.put("value_confirmation", others.get("other"));
                }
                inputs.add(input);
            }
        }
        return inputs;
    }

    private static Map<String, Object> withUploads(Map<String, Object> data) throws IOException {
        if (data.get("value") instanceof Map<?, ?> value && value.get("upload") instanceof String path) {
            return Map.of("value", SampleFiles.named(Path.of(path).getFileName().toString()));
        }
        return data;
    }

    private List<?> judge(List<Case> cases) throws Exception {
        Path script = Files.write(
                folder.resolve("judge.php"),
                new ClassPathResource("laravel-judge.php", RuleCase.class).getContentAsByteArray());
        Path input = Files.write(folder.resolve("cases.json"), RuleCase.JSON.writeValueAsBytes(cases));
        Process php = new ProcessBuilder(
                        "php",
                        "-d",
                        "memory_limit=1G",
                        script.toString(),
                        input.toString(),
                        ZoneId.systemDefault().getId())
                .redirectErrorStream(true)
                .start();
        String output = new String(php.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(php.waitFor()).as(output).isZero();
        return RuleCase.JSON.readValue(output, List.class);
    }
}
