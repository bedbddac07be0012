package io.luminova.bench;

import am.ik.yavi.builder.ValidatorBuilder;
import io.luminova.autoconfigure.LuminovaValidationAutoConfiguration;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Rules;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.lang.annotation.ElementType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import tools.jackson.databind.json.JsonMapper;

/**
 * A valid five-field sign-up. Both Jakarta contenders run in Boot's validator: the standard constraints without this
 * library, and the rule strings with it.
 */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class ValidationBenchmark extends SteadyState {
    private static final int INPUTS = 64;
    static final String EMAIL = "required|email";
    static final String USERNAME = "required|alphanumeric|between(3,20)";
    static final String AGE = "required|integer|between(18,120)";
    static final String PASSWORD = "required|string|min(8)";
    static final String TITLE = "required|string|max(255)";

    public record Standard(
            @NotBlank @Email String email,

            @NotBlank @Pattern(regexp = "[A-Za-z0-9]+") @Size(min = 3, max = 20)
            String username,

            @NotNull @Min(18) @Max(120) Integer age,
            @NotBlank @Size(min = 8) String password,
            @NotBlank @Size(max = 255) String title) {
        Ruled ruled() {
            return new Ruled(email, username, age, password, title);
        }

        Map<String, Object> map() {
            return new LinkedHashMap<>(
                    Map.of("email", email, "username", username, "age", age, "password", password, "title", title));
        }
    }

    public record Ruled(
            @Rules(EMAIL) String email,
            @Rules(USERNAME) String username,
            @Rules(AGE) Integer age,
            @Rules(PASSWORD) String password,
            @Rules(TITLE) String title) {}

    static RuleSet signupRules() {
        return RuleSet.of(
                Map.of("email", EMAIL, "username", USERNAME, "age", AGE, "password", PASSWORD, "title", TITLE));
    }

    private final RuleSet rules = signupRules();
    private final am.ik.yavi.core.Validator<Standard> yavi = ValidatorBuilder.<Standard>of()
            ._string(Standard::email, "email", c -> c.notBlank().email())
            ._string(
                    Standard::username,
                    "username",
                    c -> c.notBlank()
                            .pattern(java.util.regex.Pattern.compile("[A-Za-z0-9]+"))
                            .greaterThanOrEqual(3)
                            .lessThanOrEqual(20))
            ._integer(
                    Standard::age,
                    "age",
                    c -> c.notNull().greaterThanOrEqual(18).lessThanOrEqual(120))
            ._string(Standard::password, "password", c -> c.notBlank().greaterThanOrEqual(8))
            ._string(Standard::title, "title", c -> c.notBlank().lessThanOrEqual(255))
            .build();
    private final AnnotationConfigApplicationContext bare =
            new AnnotationConfigApplicationContext(WithoutJpa.class, ValidationAutoConfiguration.class);
    private final AnnotationConfigApplicationContext luminova = new AnnotationConfigApplicationContext(
            WithoutJpa.class, ValidationAutoConfiguration.class, LuminovaValidationAutoConfiguration.class);
    private final Validator hibernate = bare.getBean(Validator.class);
    private final Validator hibernateWithRules = luminova.getBean(Validator.class);
    private final List<Standard> standard = IntStream.range(0, INPUTS)
            .mapToObj(i -> new Standard(
                    "ada" + i + "@example.com", "ada" + i, 18 + i, "correct horse " + i, "Notes on engine " + i))
            .toList();
    private final List<Ruled> ruled = standard.stream().map(Standard::ruled).toList();
    // Through JSON, so that the keys and values are strings as a request brings them.
    private final List<Map<String, Object>> maps = standard.stream()
            .map(signup -> JsonMapper.shared()
                    .readerForMapOf(Object.class)
                    .<Map<String, Object>>readValue(JsonMapper.shared().writeValueAsBytes(signup)))
            .toList();
    private int next;

    /** The tests bring JPA, which the validator would ask about each property, at more than the cost of its rules. */
    static class WithoutJpa implements ValidationConfigurationCustomizer {
        @Override
        public void customize(jakarta.validation.Configuration<?> configuration) {
            configuration.traversableResolver(new TraversableResolver() {
                @Override
                public boolean isReachable(
                        Object bean, Path.Node property, Class<?> root, Path path, ElementType type) {
                    return true;
                }

                @Override
                public boolean isCascadable(
                        Object bean, Path.Node property, Class<?> root, Path path, ElementType type) {
                    return true;
                }
            });
        }
    }

    @Setup
    public void checkThatAllAgree() {
        standard.forEach(signup -> expect(signup, true));
        Stream.of(
                        new Standard("ada", "ada", 30, "password", "t"),
                        new Standard("a@b.co", "a!a", 30, "password", "t"),
                        new Standard("a@b.co", "ad", 30, "password", "t"),
                        new Standard("a@b.co", "ada", 17, "password", "t"),
                        new Standard("a@b.co", "ada", 30, "9", "t"),
                        new Standard("a@b.co", "ada", 30, "password", " "),
                        new Standard("a@b.co", "ada", 30, "password", "t".repeat(256)))
                .forEach(signup -> expect(signup, false));
    }

    private void expect(Standard signup, boolean valid) {
        List<Boolean> verdicts = List.of(
                rules.validate(signup.map()).isValid(),
                yavi.validate(signup).isValid(),
                hibernate.validate(signup).isEmpty(),
                hibernateWithRules.validate(signup.ruled()).isEmpty());
        if (verdicts.contains(!valid)) {
            throw new IllegalStateException(signup + " got " + verdicts);
        }
    }

    @TearDown
    public void close() {
        bare.close();
        luminova.close();
    }

    private int next() {
        return next++ & (INPUTS - 1);
    }

    @Benchmark
    public Object ruleSet() {
        return rules.validate(maps.get(next()));
    }

    @Benchmark
    public Object yavi() {
        return yavi.validate(standard.get(next()));
    }

    @Benchmark
    public Object jakartaStandard() {
        return hibernate.validate(standard.get(next()));
    }

    @Benchmark
    public Object jakartaRules() {
        return hibernateWithRules.validate(ruled.get(next()));
    }
}
