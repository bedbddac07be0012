package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.value.BeanProperties;
import io.luminova.validation.rule.value.Values;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the rules have refused and accepted of one request before it was bound. Jakarta later runs all rules on the object, and one that
 * fails there is excused only by what stands here. So a value that nobody judged as sent is never let through.
 */
public final class SentVerdicts {
    private final UnaryOperator<Object> words;
    private final int limit;
    private final List<SentFailure> failures = new ArrayList<>(0);
    private @Nullable Map<ParsedRule, Accepted> byRule;

    /**
     * @param words gives what a client sends for a Java value, such as the JSON name of an enum's constant
     * @param limit how many failures are kept
     */
    public SentVerdicts(UnaryOperator<Object> words, int limit) {
        this.limit = limit;
        this.words = words;
    }

    private static final class Accepted {
        private final List<SentValue> spellings = new ArrayList<>();
        private final Set<Object> values = new HashSet<>();
        private final List<SentFailure> leftToJakarta = new ArrayList<>();
        private boolean spelt;
        private boolean presence;
    }

    private Accepted of(CompiledRule rule) {
        if (byRule == null) {
            byRule = new HashMap<>();
        }
        return byRule.computeIfAbsent(rule.definition().written(), unused -> new Accepted());
    }

    /** The rule has judged the spelling of this value, as {@code digits:5} does 01234. */
    void spelt(CompiledRule rule, SentValue value) {
        Accepted accepted = of(rule);
        accepted.spellings.add(value);
        accepted.spelt = true;
    }

    /** The rule does not apply to this value, which stands for one that was left out. */
    void spared(CompiledRule rule, Object zero) {
        of(rule).values.add(keyOf(zero));
    }

    /** The rule passes what was sent, and would fail on the object, where a null or zero stands for that. */
    void present(CompiledRule rule) {
        of(rule).presence = true;
    }

    void refuse(Supplier<SentFailure> failure) {
        if (!isFull()) {
            failures.add(failure.get());
        }
    }

    /** The rule fails on what was sent, and will on the object too, unless a default or a constructor fills the gap. */
    void leaveToJakarta(CompiledRule rule, Supplier<SentFailure> failure) {
        List<SentFailure> left = of(rule).leftToJakarta;
        if (left.size() < limit) {
            left.add(failure.get());
        }
    }

    public boolean isFull() {
        return failures.size() >= limit;
    }

    /** Where one row has won a rule its excuse, Jakarta no longer reports the rows that break it, so they are here too. */
    public List<SentFailure> failures() {
        if (byRule == null) {
            return failures;
        }
        List<SentFailure> all = new ArrayList<>(failures);
        byRule.values().stream().filter(rule -> rule.presence).forEach(rule -> all.addAll(rule.leftToJakarta));
        return all;
    }

    /** Whether a rule that fails on a Java value has been satisfied by the input that gave that value. */
    boolean excuses(CompiledRule rule, @Nullable Object value) {
        Accepted accepted = byRule == null ? null : byRule.get(rule.definition().written());
        if (accepted == null || accepted.presence) {
            return accepted != null;
        }
        return partsOf(value).allMatch(part -> isAccepted(part, accepted));
    }

    private static boolean isAccepted(@Nullable Object value, Accepted accepted) {
        // An object of the application's need not equal another that is made of the same input.
        if (value == null || BeanProperties.isBean(value.getClass())) {
            return accepted.spelt;
        }
        accepted.spellings.stream()
                .flatMap(spelling -> partsOf(spelling.javaValue()))
                .filter(Objects::nonNull)
                .forEach(made -> accepted.values.add(keyOf(made)));
        accepted.spellings.clear();
        return accepted.values.contains(keyOf(value));
    }

    /** The items of a list one by one, since a constructor may sort them or drop repeats. */
    private static Stream<@Nullable Object> partsOf(@Nullable Object value) {
        Collection<?> items = value instanceof byte[] ? null : Values.list(value);
        return items == null ? Stream.of(value) : items.stream().flatMap(SentVerdicts::partsOf);
    }

    private static Object keyOf(Object value) {
        if (value instanceof BigDecimal number) {
            return number.stripTrailingZeros();
        }
        if (value instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        }
        // The hash of a URL looks up its host, and a Pattern has none of its own.
        return List.of(value.getClass(), value instanceof Date || value instanceof Map ? value : value.toString());
    }

    Object wordFor(Object value) {
        return value instanceof String || value instanceof Number ? value : words.apply(value);
    }
}
