package io.luminova.acceptance.validation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** A rule string of rule-cases.txt, with the values that it accepts and refuses. */
public record RuleCase(String rules, boolean mapOnly, List<Object> accepted, List<Object> refused) {
    public static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();
    public static final List<RuleCase> ALL = read();

    private static List<RuleCase> read() {
        List<RuleCase> cases = new ArrayList<>();
        try {
            String text =
                    new ClassPathResource("rule-cases.txt", RuleCase.class).getContentAsString(StandardCharsets.UTF_8);
            for (String line : text.lines()
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .toList()) {
                if (line.startsWith("+") || line.startsWith("-")) {
                    RuleCase last = cases.get(cases.size() - 1);
                    List<?> values = JSON.readValue("[" + line.substring(1) + "]", List.class);
                    (line.startsWith("+") ? last.accepted : last.refused).addAll(values);
                } else {
                    cases.add(new RuleCase(
                            line.replace(" # map only", ""),
                            line.endsWith("# map only"),
                            new ArrayList<>(),
                            new ArrayList<>()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return List.copyOf(cases);
    }

    @Override
    public String toString() {
        return rules;
    }
}
