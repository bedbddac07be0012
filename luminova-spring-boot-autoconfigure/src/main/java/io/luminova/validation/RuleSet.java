package io.luminova.validation;

import io.luminova.text.Spelling;
import io.luminova.validation.declare.CompiledSet;
import io.luminova.validation.extension.AddedExtensions;
import io.luminova.validation.extension.PlainExtensions;
import io.luminova.validation.rule.CustomRule;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.engine.ValidationOutcome;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.parse.FieldDefinition;
import io.luminova.validation.rule.value.InputSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Compiled rules for the fields of a map. A set is immutable and thread-safe, and needs no application context, so
 * build it once and keep it.
 *
 * <pre>{@code
 * RuleSet rules = RuleSet.of(Map.of("age", "required|integer|between:18,50"));
 *
 * ValidationResult result = rules.validate(Map.of("age", 17));
 * result.isValid();      // false
 * result.firstMessage(); // names the field and its limits
 * }</pre>
 *
 * <p>A {@code RuleSet} bean is a named set for {@link Validate}, under the bean's name:
 *
 * <pre>{@code
 * @Bean
 * RuleSet order() {
 *     return RuleSet.builder()
 *             .field("customer", "required|email")
 *             .field("items.*.quantity", "required|integer|min(1)")
 *             .message("customer.required", "Who is the order for?")
 *             .build();
 * }
 * }</pre>
 *
 * @see ValidationResult
 * @see RuleSets
 * @see Rules
 */
public final class RuleSet {
    private final CompiledSet compiled;
    private final int maxViolations;

    private RuleSet(CompiledSet compiled, int maxViolations) {
        this.compiled = compiled;
        this.maxViolations = maxViolations;
    }

    /**
     * Compiles rule strings by field name. Errors come in the map's order, so use {@link #builder} or a
     * {@code LinkedHashMap} where that matters.
     *
     * @throws RuleSyntaxException if a rule string is wrong
     */
    public static RuleSet of(Map<String, String> rules) {
        return of(rules, Map.of());
    }

    /** Like {@link #of(Map)}, with messages under keys such as {@code title.required}. */
    public static RuleSet of(Map<String, String> rules, Map<String, String> messages) {
        return builder().fields(rules).messages(messages).build();
    }

    /** Starts a set that knows no application. {@link RuleSets#builder} starts one that does. */
    public static Builder builder() {
        return new Builder("", new PlainExtensions(), CompiledSet.DEFAULT_MAX_VIOLATIONS);
    }

    /**
     * Validates JSON or Java values, whose types count: the number {@code 5} is no {@code string}. Invalid input is
     * reported in the result, and is never thrown.
     *
     * @see #validateForm
     */
    public ValidationResult validate(Map<String, ?> input) {
        return result(outcome(input, InputSource.MAP));
    }

    /**
     * Validates the values of a form, a query or a command line. They are text and compare as text, and a lone value
     * is a list of one where the rules expect a list.
     */
    public ValidationResult validateForm(Map<String, ?> input) {
        return result(outcome(input, InputSource.FORM));
    }

    /** The rule string of each field, in order of declaration. */
    public Map<String, String> rules() {
        Map<String, String> rules = new LinkedHashMap<>();
        compiled.fields().forEach(field -> rules.put(field.name(), field.rules()));
        return Collections.unmodifiableMap(rules);
    }

    ValidationOutcome outcome(Map<?, ?> input, InputSource source) {
        return compiled.schema().validate(input, source, maxViolations);
    }

    CompiledSet compiled() {
        return compiled;
    }

    private ValidationResult result(ValidationOutcome outcome) {
        if (outcome.failures().isEmpty()) {
            return new ValidationResult(List.of(), outcome);
        }
        List<Violation> errors = outcome.failures().stream()
                .map(failure -> new Violation(
                        failure.field(), failure.rule(), failure.message(failure.field(), compiled.extensions())))
                .toList();
        return new ValidationResult(errors, outcome);
    }

    /** Collects fields in order, with their messages and the code that their rules call. */
    public static final class Builder {
        private final String owner;
        private final Extensions base;
        private final Map<String, String> fields = new LinkedHashMap<>();
        private final Map<String, String> messages = new LinkedHashMap<>();
        private final Map<String, CustomRule> rules;
        private final Map<String, Object> callbacks = new HashMap<>();
        private int maxViolations;
        private @Nullable Dialect dialect;

        Builder(String owner, Extensions base, int maxViolations) {
            this.owner = owner;
            this.base = base;
            this.rules = new HashMap<>(base.rules());
            this.dialect = base.dialect();
            this.maxViolations = maxViolations;
        }

        /** Adds a field, such as {@code title}, {@code address.city} or {@code items.*.sku}, with its rule string. */
        public Builder field(String name, String rules) {
            if (fields.putIfAbsent(name, Objects.requireNonNull(rules, name)) != null) {
                throw new RuleSyntaxException(owner, name, "The field is declared twice. Join its rules with |.");
            }
            return this;
        }

        /** Adds fields in the map's order. */
        public Builder fields(Map<String, String> rules) {
            rules.forEach(this::field);
            return this;
        }

        /** Overrides a message. The key is field and rule, such as {@code title.required}. */
        public Builder message(String key, String text) {
            messages.put(key, text);
            return this;
        }

        /** Overrides several messages. */
        public Builder messages(Map<String, String> texts) {
            messages.putAll(texts);
            return this;
        }

        /** Adds a rule of your own, which the rule strings of this set can then name. */
        public Builder rule(NamedRule rule) {
            PlainExtensions.register(rule, rules);
            return this;
        }

        /** Names a test of the value for {@code callback(name)}. */
        public Builder callback(String name, Predicate<Object> test) {
            callbacks.put(name, test);
            return this;
        }

        /** Names a test of the value and the field's path for {@code callback(name)}. */
        public Builder callback(String name, BiPredicate<Object, String> test) {
            callbacks.put(name, test);
            return this;
        }

        /**
         * Stops validating after this many violations. The default is 100, or the application's setting in a builder
         * from {@link RuleSets#builder}.
         *
         * @throws IllegalArgumentException if the limit is less than 1
         */
        public Builder maxViolations(int limit) {
            if (limit < 1) {
                throw new IllegalArgumentException("maxViolations must be at least 1, but is " + limit);
            }
            maxViolations = limit;
            return this;
        }

        /**
         * Settles what the rules without arguments mean. The default is {@link RuleDialect#AUTO}, or the application's
         * setting in a builder from {@link RuleSets#builder}.
         *
         * <pre>{@code
         * RuleSet rules = RuleSet.builder()
         *         .dialect(RuleDialect.LARAVEL)
         *         .field("to", "required|email") // takes ada@localhost
         *         .build();
         * }</pre>
         *
         * @since 0.3.0
         */
        public Builder dialect(RuleDialect dialect) {
            this.dialect = dialect.meaning();
            return this;
        }

        /**
         * Compiles the rules.
         *
         * @throws RuleSyntaxException if a rule string is wrong, or a message belongs to no field
         */
        public RuleSet build() {
            Map<String, Map<String, String>> overrides = new HashMap<>();
            messages.forEach((key, text) -> {
                int point = key.lastIndexOf('.');
                String field = point < 0 ? key : key.substring(0, point);
                if (point < 0 || !fields.containsKey(field)) {
                    throw new RuleSyntaxException(
                            owner,
                            field,
                            "The message key '" + key + "' must be a field of the set and a rule, as in title.required."
                                    + Spelling.nearest(field, fields.keySet())
                                            .map(nearest -> " Is the field " + nearest + "?")
                                            .orElse(""));
                }
                overrides.computeIfAbsent(field, unused -> new HashMap<>()).put(key.substring(point + 1), text);
            });
            List<FieldDefinition> definitions = new ArrayList<>();
            fields.forEach((name, text) ->
                    definitions.add(new FieldDefinition(name, text, overrides.getOrDefault(name, Map.of()))));
            Extensions extensions = new AddedExtensions(base, Map.copyOf(rules), Map.copyOf(callbacks), dialect);
            return new RuleSet(CompiledSet.of(owner, List.copyOf(definitions), extensions), maxViolations);
        }
    }
}
