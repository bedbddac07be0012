package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.validation.NamedRule;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSyntaxException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleSyntaxTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            string|requierd => 8 => Did you mean required?
            min => 1 => takes 1 argument, but has 0
            min(three) => 1 => must be a number
            min:three => 1 => must be a number
            max:1,2 => 1 => takes 1 argument
            regex:^[a-z]+$ => 7 => needs delimiters
            regex:/a/e => 1 => no equal of the flags e
            active_url => 1 => no rule touches the network
            email:rfc,dns => 1 => no rule touches the network
            current_password:api => 1 => Define a NamedRule bean
            integer:positive => 1 => must be one of strict
            date_format:c => 1 => cannot read the letter c
            after:the day before => 1 => neither a field nor a date
            dimensions:wide=3 => 1 => is no limit
            multiple_of:0 => 1 => Nothing is a multiple
            required_with:items.*.a => 1 => does not stand for an item
            exists:users,id => 1 => needs the application's DataSource
            exists:users;drop,id => 1 => no name of a table or column
            unique:users,a b => 1 => no name of a table or column
            exists:users,id,active => 1 => needs a value after it
            min(3 => 6 => Expected )
            required||email => 10 => name of a rule
            required| => 10 => name of a rule
            required email => 10 => Expected |
            `` => 1 => name of a rule
            email(strict) => 1 => takes 0 arguments
            between(5, 1) => 1 => lower limit
            length(-1) => 1 => whole number
            in_array([a], b, c) => 1 => Put a list in [ ]
            in_array([a,,b]) => 13 => Expected a value
            is_value("a) => 10 => quote is not closed
            integer(big) => 1 => one of positive, negative
            uuid(9) => 1 => one of 1
            ip(5) => 1 => one of 0, 4, 6
            phone(20) => 1 => at most 15
            scheme(https://) => 1 => is no scheme
            match(a{2,1}) => 1 => expression is broken
            match([a) => 7 => not closed
            date(Y-m-d) => 1 => yyyy-MM-dd
            date(yyyy-mm-dd) => 1 => mm is the minute
            date(dd/mm/yyyy HH:mm) => 1 => mm is the minute
            date(mm/yy) => 1 => mm is the minute
            date(yyyy-MM-DD) => 1 => day of the year
            date(HH:MM) => 1 => MM is the month
            date(HH:mm:SS) => 1 => fraction of a second
            regex(/(?U)a+/) => 1 => no equal of (?U)
            regex(/(a(?1)?b)/) => 1 => expression is broken
            date(bb) => 1 => format is broken
            required|default(x) => 10 => cannot be required
            equals(title) => 1 => the field itself
            equals(items.*.a) => 1 => does not stand for an item
            callback(is_array, 1) => 1 => no Predicate named is_array
            callback(no.Such::method) => 1 => no class no.Such
            callback(io.luminova.acceptance.validation.SampleChecks::isEven, 2) => 1 => has no method isEven
            callback(io.luminova.acceptance.validation.SampleChecks::isEven(int)) => 1 => without parameters
            """)
    void aWrongRuleIsRefusedWithFieldPositionAndCause(String rules, int position, String cause) {
        assertThatThrownBy(() -> RuleSet.of(Map.of("title", rules)))
                .isInstanceOf(RuleSyntaxException.class)
                .hasMessageContainingAll("field 'title'", "position " + position + " ", cause);
    }

    @Test
    void aMessageThatCouldNeverShowIsRefused() {
        assertThatThrownBy(() -> RuleSet.of(Map.of("title", "required"), Map.of("titel.required", "x")))
                .hasMessageContaining("Is the field title?");
        assertThatThrownBy(() -> RuleSet.of(Map.of("title", "required"), Map.of("title.requird", "x")))
                .hasMessageContaining("Did you mean required?");
    }

    @Test
    void aMalformedFieldNameIsRefused() {
        assertThatThrownBy(() -> RuleSet.of(Map.of("tags[]", "string"))).hasMessageContaining("items.*.sku");
    }

    @Test
    void aRuleOfOnesOwnCannotReplaceABuiltInOne() {
        assertThatThrownBy(() -> RuleSet.builder().rule(NamedRule.of("Email", "x", value -> true)))
                .isInstanceOf(RuleSyntaxException.class)
                .hasMessageContaining("Another rule has this name");
    }
}
