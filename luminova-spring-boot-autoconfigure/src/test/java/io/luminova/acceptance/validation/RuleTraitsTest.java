package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.validation.NamedRule;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Violation;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.ValueKind;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.message.DefaultMessages;
import io.luminova.validation.rule.value.Measure;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a rule is comes from its definition, and never from its name. */
class RuleTraitsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "head_count",
                "present_count",
                "date_x",
                "exclude_x",
                "x_if",
                "x_digits",
                "bool",
                "accepted",
                "list",
                "not_regex",
                "file"
            })
    void anApplicationsRuleIsTheSameUnderAnyName(String name) {
        RuleDefinition rule = RuleOutline.of(name, Set.of(name)).definitions().get(0);
        RuleSet set = RuleSet.builder()
                .rule(NamedRule.of(name, "Own.", List.of("0", "1")::equals))
                .field("a", name)
                .field("b", "boolean|" + name)
                .message("b.boolean", "Built in.")
                .build();

        assertThat(Stream.of(Trait.values()).filter(rule::is)).containsExactly(Trait.ASKS_OUTSIDE);
        assertThat(List.of(rule.judged(), rule.kind(), rule.declared()))
                .containsExactly(Judged.VALUE, ValueKind.ANY, Measure.OPEN);
        assertThat(set.validateForm(Map.of("a", List.of("0", "1"))).orThrow()).containsEntry("a", List.of("0", "1"));
        assertThat(set.validateForm(Map.of("b", "x")).errors())
                .extracting(Violation::message)
                .containsExactly("Built in.", "Own.");
    }

    @Test
    void anOutlineTellsWhatEachRuleJudges() {
        assertThat(RuleOutline.of("required|digits:5|integer|max:9|after:today|not_in:1|in:2|exists:a|same:b")
                        .definitions())
                .extracting(RuleDefinition::judged)
                .containsExactly(
                        Judged.VALUE,
                        Judged.SPELLING,
                        Judged.NUMERAL,
                        Judged.LIMIT,
                        Judged.DATE_LIMIT,
                        Judged.PROHIBITION,
                        Judged.CHOICE,
                        Judged.LOOKUP,
                        Judged.VALUE);
    }

    @Test
    void everyMessageBelongsToARule() {
        Set<String> rules = RuleOutline.builtInNames();

        assertThat(DefaultMessages.names().filter(name -> !rules.contains(name)))
                .containsOnly("ambiguous_date", "ambiguous_other_date");
    }
}
