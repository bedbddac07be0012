package io.luminova.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.validation.web.Violations;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.Default;
import java.lang.reflect.Method;
import java.util.List;
import org.junit.jupiter.api.Test;

class RulesTest {
    private static final Validator PLAIN =
            Validation.buildDefaultValidatorFactory().getValidator();

    @Validate
    record Signup(
            @Rules(value = "required|email", messages = "required=Email, please.")
            String email,

            @Rules("required|min(8)") String password,
            @Rules("equals(password)") String confirm) {}

    record Order(@Valid Signup owner, List<@Rules("alphabet") String> tags, List<@Valid Signup> guests) {}

    interface Publishing {}

    @Validate(groups = Publishing.class)
    static class Draft {
        @Rules("max(5)")
        @Rules(value = "required|not_equal(slug)", groups = Publishing.class)
        String title;

        @Rules(value = "required|alphabet", message = "Bad slug.")
        String getSlug() {
            return "same";
        }
    }

    private static List<Violation> violations(Object bean, Class<?>... groups) {
        return Violations.of(new ConstraintViolationException(PLAIN.validate(bean, groups)));
    }

    @Test
    void reportsRulesByNameInOrderOfDeclaration() {
        assertThat(violations(new Signup("", "99", "other")))
                .containsExactly(
                        new Violation("email", "required", "Email, please."),
                        new Violation("password", "min", "The password field must be at least 8 characters long."),
                        new Violation("confirm", "equals", "The confirm field must be the same as password."));
        assertThat(violations(new Signup("a@b.co", "12345678", "12345678"))).isEmpty();
    }

    @Test
    void namesNestedFieldsAndTypeArgumentsByPath() {
        Signup unconfirmed = new Signup("a@b.co", "12345678", null);

        assertThat(violations(new Order(unconfirmed, List.of("a", "1"), List.of(unconfirmed))))
                .containsExactly(
                        new Violation(
                                "owner.confirm", "equals", "The owner.confirm field must be the same as password."),
                        new Violation("tags[1]", "alphabet", "The tags[1] field may contain only the letters A to Z."),
                        new Violation(
                                "guests[0].confirm",
                                "equals",
                                "The guests[0].confirm field must be the same as password."));
    }

    @Test
    void groupsChooseTheRulesAndGettersAreRead() {
        Draft draft = new Draft();
        assertThat(violations(draft, Default.class)).isEmpty();
        assertThat(violations(draft, Publishing.class))
                .extracting(Violation::rule)
                .containsExactly("required");

        draft.title = "same";
        assertThat(violations(draft, Default.class)).isEmpty();
        assertThat(violations(draft, Publishing.class))
                .extracting(Violation::rule)
                .containsExactly("not_equal");
    }

    @Test
    void anotherPropertyCanMakeOneRequired() {
        @Validate
        record Invoice(
                boolean company,
                @Rules("required_if(company, true)") String vat,
                @Rules("required_with(vat)") String country) {}

        assertThat(violations(new Invoice(false, null, null))).isEmpty();
        assertThat(violations(new Invoice(true, null, null)))
                .extracting(Violation::rule)
                .containsExactly("required_if");
        assertThat(violations(new Invoice(true, "x", "")))
                .extracting(Violation::rule)
                .containsExactly("required_with");
    }

    @Test
    void aValueIsNeverEvaluatedByTheInterpolator() {
        record Echo(
                @Rules(value = "digit", messages = "digit=Not {value}!")
                String text) {}

        for (String value : List.of(
                "${1+1}",
                "{field}",
                "{0}",
                "{jakarta.validation.constraints.Null.message}",
                "\\",
                "\\{",
                "a\\\\b$",
                "}{",
                "#{1}")) {
            assertThat(PLAIN.validate(new Echo(value)))
                    .extracting(ConstraintViolation::getMessage)
                    .containsExactly("Not " + value + "!");
        }
    }

    @Test
    void standardConstraintsAreNamedLikeRulesAndKeepTheirOrder() {
        record Mixed(
                @Size(min = 2) @NotBlank String z, @Min(1) int a) {}

        assertThat(violations(new Mixed("", 0)))
                .extracting(Violation::rule)
                .containsExactly("size", "not_blank", "min");
    }

    @Test
    void wrongDeclarationsThrowAndNameTheField() {
        record Misspelt(@Rules("emial") String mail) {}
        record Trimmed(@Rules("trim") String name) {}
        record Element(List<@Rules("equals(a)") String> list) {}
        @Validate
        record Stranger(
                String password, @Rules("equals(pasword)") String confirm) {}

        assertThatThrownBy(() -> PLAIN.validate(new Misspelt(null)))
                .isInstanceOf(RuleSyntaxException.class)
                .hasMessageContainingAll("'mail'", "email?");
        assertThatThrownBy(() -> PLAIN.validate(new Trimmed("")))
                .isInstanceOf(RuleSyntaxException.class)
                .hasMessageContaining("changes the value");
        assertThatThrownBy(() -> PLAIN.validate(new Element(List.of(""))))
                .isInstanceOf(RuleSyntaxException.class)
                .hasMessageContaining("reads another field");
        assertThatThrownBy(() -> PLAIN.validate(new Stranger("", "")))
                .isInstanceOf(RuleSyntaxException.class)
                .hasMessageContaining("Did you mean password?");
    }

    @Test
    void aBrokenReturnValueIsNoViolationOfTheClient() throws Exception {
        class Service {
            @SuppressWarnings("unused") // The validator only reads its annotations.
            @Rules("required")
            String find(@Rules("digit") String id) {
                return id;
            }
        }
        Method find = Service.class.getDeclaredMethod("find", String.class);
        var executables = PLAIN.forExecutables();
        var returned = executables.validateReturnValue(new Service(), find, "");

        assertThat(returned).hasSize(1);
        assertThat(Violations.of(new ConstraintViolationException(returned))).isEmpty();
        assertThat(Violations.of(new IllegalStateException())).isEmpty();
        assertThat(Violations.of(new ConstraintViolationException(
                        executables.validateParameters(new Service(), find, new Object[] {"x"}))))
                .containsExactly(new Violation("id", "digit", "The id field may contain only digits."));
    }
}
