package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.validation.NamedRule;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.Violation;
import io.luminova.validation.rule.engine.AcceptedData;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.Measure;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockMultipartFile;

/** The rules from Laravel that need more than one value to show. */
class LaravelRulesTest {
    @SuppressWarnings("unchecked")
    private static Map<String, Object> json(String text) {
        return RuleCase.JSON.readValue(text.replace('\'', '"'), Map.class);
    }

    private static List<String> broken(RuleSet rules, String input) {
        return rules.validate(json(input)).errors().stream()
                .map(error -> error.field() + ":" + error.rule())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            sometimes|required => {} => {'a': null}
            filled => {} => {'a': ''}
            present => {'a': null} => {}
            present_if:b,1 => {'b': 2} => {'b': 1}
            present_unless:b,1 => {'b': 1} => {'b': 2}
            present_with:b,c => {} => {'c': null}
            present_with_all:b,c => {'b': 1} => {'b': 1, 'c': 1}
            missing => {} => {'a': null}
            missing_if:b,1 => {'a': 1, 'b': 2} => {'a': '', 'b': 1}
            missing_unless:b,1 => {'a': 1, 'b': 1} => {'a': 1}
            missing_with:b,c => {'a': 1} => {'a': 1, 'c': ''}
            missing_with_all:b,c => {'a': 1, 'b': 1} => {'a': 1, 'b': 1, 'c': 1}
            required_unless(b, true) => {'b': 'on'} => {'b': 'off'}
            required_with_all:b,c => {'b': 1, 'c': ''} => {'b': 1, 'c': 1}
            required_without:b,c => {'b': 1, 'c': 1} => {'b': 1}
            required_without_all(b, c) => {'b': 1} => {'b': ''}
            required_if_accepted:b => {'b': 'no'} => {'b': 'yes'}
            required_if_declined:b => {} => {'b': false}
            prohibited_if:b,x => {'a': '', 'b': 'x'} => {'a': 0, 'b': 'x'}
            prohibited_unless:b,x => {'a': 1, 'b': 'x'} => {'a': 1}
            prohibited_if_accepted:b => {'a': 1, 'b': 0} => {'a': 1, 'b': 1}
            prohibited_if_declined:b => {'a': 1, 'b': 1} => {'a': 1, 'b': 0}
            nullable|prohibits:b => {'a': 1, 'b': null} => {'a': 1, 'b': 1}
            accepted_if:b,x => {'a': 'no'} => {'b': 'x'}
            declined_if:b,x => {'a': 'no', 'b': 'x'} => {'a': 'on', 'b': 'x'}
            exclude_with:b|integer => {'a': 'x', 'b': 1} => {'a': 'x'}
            exclude_without:b|integer => {'a': 'x'} => {'a': 'x', 'b': 1}
            confirmed => {'a': 'x', 'a_confirmation': 'x'} => {'a': 'x'}
            confirmed:b => {'a': 'x', 'b': 'x'} => {'a': 'x', 'a_confirmation': 'x'}
            same(b) => {'b': 'x'} => {'a': 'y', 'b': 'x'}
            different:b => {'a': '1', 'b': 1} => {'a': 1, 'b': 1}
            in_array(b.*.id) => {'a': '2', 'b': [{'id': 2}]} => {'a': 3, 'b': [{'id': 2}]}
            gt:b => {'a': [1, 2], 'b': [1]} => {'a': '9', 'b': '10'}
            date|after:b => {'a': '2031-03-09', 'b': '2031-03-08'} => {'a': '2031-03-09', 'b': '2031-03-09'}
            """)
    void aRulePassesTheFirstInputAndFailsTheSecond(String rule, String good, String bad) {
        RuleSet rules = RuleSet.of(Map.of("a", rule));

        assertThat(broken(rules, good)).isEmpty();
        assertThat(rules.validate(json(bad)).errors())
                .singleElement()
                .extracting(Violation::message)
                .asString()
                .startsWith("The a field ")
                .doesNotContain("{");
    }

    @Test
    void aColonGivesTheRulesBesideItLaravelsMeaning() {
        assertThat(broken(RuleSet.of(Map.of("a", "boolean")), "{'a': 'yes'}")).isEmpty();
        assertThat(broken(RuleSet.of(Map.of("a", "required_with:b|boolean")), "{'a': 'yes'}"))
                .containsExactly("a:boolean");
        assertThat(broken(RuleSet.of(Map.of("a", "min(8)|max:9")), "{'a': '9'}"))
                .isEmpty();
    }

    @Test
    void argumentsThatLaravelIgnoresAreIgnoredWithAWarning() {
        List<String> warnings = new ArrayList<>();
        Logger logger = Logger.getLogger("io.luminova.validation.rule.IgnoredArguments");
        logger.setFilter(entry -> !warnings.add(entry.getMessage()));
        try {
            assertThat(broken(RuleSet.of(Map.of("a", "date:Y-m-d")), "{'a': '9 March 2031'}"))
                    .isEmpty();
        } finally {
            logger.setFilter(null);
        }

        assertThat(warnings).singleElement().asString().contains("date:Y-m-d", "write date_format");
    }

    @Test
    void bailEndsAFieldAtItsFirstFailure() {
        assertThat(broken(RuleSet.of(Map.of("a", "bail|email|min:5")), "{'a': 'x'}"))
                .containsExactly("a:email");
        assertThat(broken(RuleSet.of(Map.of("a", "email|min:5")), "{'a': 'x'}")).containsExactly("a:email", "a:min");
    }

    @Test
    void anExcludedValueIsNeitherCheckedNorDelivered() {
        RuleSet rules = RuleSet.builder()
                .field("address", "exclude_if:pickup,true|required|array")
                .field("address.city", "required")
                .field("items.*.note", "exclude_unless:items.*.gift,true|string")
                .field("tags.*", "exclude")
                .build();

        assertThat(rules.validate(
                                json(
                                        "{'pickup': true, 'address': {'city': ''}, 'tags': [1], 'items': [{'note': 1}, {'gift': true, 'note': 'x'}]}"))
                        .orThrow())
                .isEqualTo(json("{'items': [{'note': 'x'}]}"));
        assertThat(broken(rules, "{'address': {'city': ''}}")).containsExactly("address.city:required");
    }

    @Test
    void aWildcardInAnArgumentStandsForTheFieldsOwnPlace() {
        RuleSet rules = RuleSet.builder()
                .field("to.*", "gt:from.*")
                .field("rows.*.cells.*", "distinct:strict")
                .field("users.*.pin", "confirmed")
                .build();

        assertThat(
                        broken(
                                rules,
                                "{'from': [1, 5], 'to': [2, 3], 'rows': [{'cells': [1]}, {'cells': [1]}], 'users': [{'pin': 1, 'pin_confirmation': 1}, {'pin': 1}]}"))
                .containsExactly("to[1]:gt", "rows[1].cells[0]:distinct", "users[1].pin:confirmed");
    }

    @Test
    void aDateMayBeGivenFromNow() {
        RuleSet adult = RuleSet.of(Map.of("born", "date|before_or_equal:-18 years"));
        LocalDate birthday = LocalDate.now(ZoneId.systemDefault()).minusYears(18);

        assertThat(adult.validate(Map.of("born", birthday.minusDays(2).toString()))
                        .isValid())
                .isTrue();
        assertThat(adult.validate(Map.of("born", birthday.plusDays(2))).isValid())
                .isFalse();
    }

    @Test
    void aDateInPhpsLettersIsReadForItsTarget() {
        Map<String, ?> data =
                AcceptedData.withDates(RuleSet.of(Map.of("day", "date_format:d/m/Y", "at", "date_format:U"))
                        .validate(Map.of("day", "09/03/2031", "at", 86_400))
                        .orThrow());

        assertThat(((DateText) data.get("day")).as(LocalDate.class)).isEqualTo(LocalDate.of(2031, 3, 9));
        assertThat(((DateText) data.get("at")).as(Instant.class)).isEqualTo(Instant.ofEpochSecond(86_400));
    }

    @Test
    void messagesSayWhatWasMeasuredAndTakeOverridesByTheWrittenName() {
        RuleSet rules = RuleSet.of(Map.of("a", "size:2"));

        assertThat(rules.validate(Map.of("a", "123")).firstMessage())
                .isEqualTo("The a field must be exactly 2 characters long.");
        assertThat(rules.validate(Map.of("a", List.of(1))).firstMessage())
                .isEqualTo("The a field must have exactly 2 items.");
        assertThat(RuleSet.of(Map.of("a", "size:2"), Map.of("a.size", "Two."))
                        .validate(Map.of("a", "1"))
                        .errors())
                .containsExactly(new Violation("a", "size", "Two."));
    }

    @Test
    void anApplicationsRuleKeepsANameThatLaravelHasToo() {
        RuleSet rules = RuleSet.builder()
                .rule(NamedRule.of("sometimes", "Never.", value -> false))
                .rule(NamedRule.withArguments("current_password", "Wrong.", arguments -> arguments.get(0)::equals))
                .field("a", "sometimes|required")
                .field("b", "current_password:open")
                .build();

        assertThat(broken(rules, "{'b': 'open'}")).containsExactly("a:required");
        assertThat(broken(rules, "{'a': 1, 'b': 'shut'}")).containsExactly("a:sometimes", "b:current_password");
    }

    @Validate
    record Booking(
            @Rules("min:18") int age,
            @Rules("sometimes|required|confirmed") String password,
            String passwordConfirmation,
            LocalDate startsOn,
            @Rules("after:starts_on") LocalDate endsOn,
            @Rules("in:a,b") List<String> tags,
            @Rules("in:0") boolean paid) {}

    @Test
    void theTypeOfAJavaPropertyCounts() {
        LocalDate day = LocalDate.of(2031, 3, 9);
        try (ValidatorFactory factory = Validation.buildDefaultValidatorFactory()) {
            assertThat(factory.getValidator()
                            .validate(new Booking(18, null, null, day, day.plusDays(1), List.of("a"), false)))
                    .isEmpty();
            assertThat(factory.getValidator().validate(new Booking(17, "x", "y", day, day, List.of("c"), true)))
                    .extracting(violation -> violation.getPropertyPath().toString())
                    .containsExactlyInAnyOrder("age", "password", "endsOn", "tags", "paid");
        }
    }

    @Test
    void anOutlineTellsWhatALimitMeasuresAndWhichRulesReadOtherFields() {
        RuleOutline outline = RuleOutline.of("max:5|gt:0|size:3|after:today|before:end");

        assertThat(outline.rules().subList(0, 3))
                .extracting(outline::measureOf)
                .containsExactly(Measure.OPEN, Measure.VALUE, Measure.VALUE);
        assertThat(outline.rules())
                .filteredOn(RuleOutline.Entry::readsOtherField)
                .extracting(RuleOutline.Entry::name)
                .containsExactly("before");
        assertThat(outline.leavesMeasureOpen()).isFalse();
    }

    @Test
    void anExcludedParentExcusesItsPartsWhereverItIsWritten() {
        RuleSet rules = RuleSet.builder()
                .field("cars.*.wheels.0", "required")
                .field("cars.*.wheels", "exclude_if:cars.*.kind,boat|array")
                .field("cars.*.kind", "required")
                .field("cars", "exclude_if:walks,true")
                .build();

        assertThat(rules.validate(json("{'walks': true, 'cars': [{}]}")).orThrow())
                .isEmpty();
        assertThat(broken(rules, "{'cars': [{'kind': 'boat'}, {'kind': 'van'}]}"))
                .containsExactly("cars[1].wheels[0]:required");
    }

    @Test
    void whatExclusionEmptiesStaysOnlyIfItHasRulesOfItsOwn() {
        RuleSet rules = RuleSet.builder()
                .field("a.*.b.c", "exclude")
                .field("tags", "required|array")
                .field("tags.*", "exclude")
                .build();

        assertThat(rules.validate(json("{'a': [{'b': {'c': 1}}], 'tags': [1]}")).orThrow())
                .isEqualTo(json("{'tags': []}"));
    }

    @Test
    void aWildcardAtTheTopStandsForEachValue() {
        RuleSet rows = RuleSet.builder()
                .field("*.id", "required|integer|distinct:strict")
                .field("*.parent", "nullable|in_array:*.id")
                .field("*.note", "exclude_if:*.id,2|trim|required_if:*.id,3")
                .build();

        assertThat(rows.validate(json(
                                "{'0': {'id': 1, 'note': ' a ', 'x': 1}, 'b': {'id': 2, 'note': 'b', 'parent': 1}}"))
                        .orThrow())
                .isEqualTo(json("{'0': {'id': 1, 'note': 'a'}, 'b': {'id': 2, 'parent': 1}}"));
        assertThat(broken(rows, "{'0': {'id': 3, 'parent': 9}, 'b': {'id': 3, 'note': 'b'}, 'c': 'text'}"))
                .containsExactly("b.id:distinct", "c.id:required", "[0].parent:in_array", "[0].note:required_if");
        assertThat(broken(RuleSet.of(Map.of("*", "integer")), "{'a': 1, 'b': 'x'}"))
                .containsExactly("b:integer");
        assertThat(RuleSet.of(Map.of("*", "exclude")).validate(json("{'a': 1}")).orThrow())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "date_format:d/m/Y, date_format:m/d/Y, 01/06/2031, 07/02/2031, true",
        "date_format:d/m/Y, date_format:m/d/Y, 01/06/2031, 02/07/2031, false",
        "date_format:Y-m-d, date_format:d/m/Y, 2031-06-01, 07/02/2031, false",
        "date, date(dd/MM/yyyy), 2031-06-01, 25/02/2031, false",
        "date, date(dd/MM/yyyy), 2031-06-01, 02/07/2031, true",
        "date_format:d/m/Y, bail|max:20|date, 01/06/2031, 02/07/2031, false",
        "date_format:H:i:s.v, date_format:H:i:s.u, 10:00:00.100, 10:00:00.100001, true",
        "date_format:H:i:s.v, date_format:H:i:s.u, 10:00:00.100, 10:00:00.099999, false",
        "date_format:d/m/Y, string, 01/06/2031, 02/07/2031, true"
    })
    void eachSideOfAComparisonIsReadInItsOwnFormat(String own, String other, String start, String end, boolean before) {
        RuleSet rules = RuleSet.of(Map.of("trips.*.start", own + "|before:trips.*.end", "trips.*.end", other));

        assertThat(broken(rules, "{'trips': [{'start': '" + start + "', 'end': '" + end + "'}]}"))
                .isEqualTo(before ? List.of() : List.of("trips[0].start:before"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"max(1)", "between(0,1)", "fixed(1)", "max:1"})
    void aLimitMeasuresAFileInKilobytesWithoutARuleForFiles(String limit) {
        RuleSet rules = RuleSet.of(Map.of("a", limit));

        assertThat(rules.validate(Map.of("a", new MockMultipartFile("a", new byte[1024])))
                        .errors())
                .isEmpty();
        assertThat(rules.validateForm(Map.of("a", new MockMultipartFile("a", new byte[1025])))
                        .firstMessage())
                .contains("1 kilobytes");
    }
}
