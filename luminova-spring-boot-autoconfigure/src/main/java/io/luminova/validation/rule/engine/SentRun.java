package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.message.FieldFailure;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Values;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.time.temporal.TemporalAccessor;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Judges an object of a request before it is bound, and only in what binding would lose: whether a value was sent, and how
 * one that is no text was spelt. {@link Schema#judgeSent} starts it. All else waits for Jakarta's turn.
 */
final class SentRun extends ValidationRun {
    private static final Pattern DIGITS = Pattern.compile("[\\d.]+");

    /** What rules see of a holder that they cannot look into. */
    private static final Object HOLDER = new Object();

    private final Supplier<String> object;
    private final Annotation constraint;
    private final SentVerdicts verdicts;

    /** Whether other fields are read as the object will hold them. */
    private boolean asBound;

    /** The supplier gives the Java path of the root within the whole input. */
    SentRun(Object root, Supplier<String> object, Annotation constraint, SentVerdicts verdicts) {
        super(root, InputSource.BEAN, Integer.MAX_VALUE, null);
        this.object = object;
        this.constraint = constraint;
        this.verdicts = verdicts;
    }

    @Override
    void judge(FieldRules rules, @Nullable Object sent) {
        boolean empty = Values.isEmpty(sent);
        SentValue value = partOf(owner(), lastStep());
        if (value == null) {
            return;
        }
        for (CompiledRule rule : rules.requirements()) {
            if (!judgePresence(rules, rule, sent, value)) {
                return;
            }
        }
        if (rules.isSometimes() && value.type().isPrimitive()) {
            judgeZero(rules, sent, value);
        }
        if (!empty && !arrivesAsSent(sent, value.type()) && value.isSpelt()) {
            judgeSpelling(rules, Objects.requireNonNull(sent), value);
        }
    }

    /** Such a value is judged as the object holds it, because a constructor may have tidied it. */
    private static boolean arrivesAsSent(@Nullable Object sent, Class<?> type) {
        return sent instanceof Integer
                ? type == int.class || type == Integer.class || type == long.class || type == Long.class
                : sent instanceof String && type == String.class;
    }

    /** False if the field has failed. The verdict counts only where that on the object would be another. */
    private boolean judgePresence(FieldRules rules, CompiledRule rule, @Nullable Object sent, SentValue value) {
        boolean passes = allows(rules, rule, sent);
        asBound = true;
        boolean passesBound = allows(rules, rule, bound(sent, value));
        asBound = false;
        if (passes && !passesBound) {
            verdicts.present(rule);
        } else if (!passes && (passesBound || value.isHidden())) {
            report(rule, sent, true);
        } else if (!passes) {
            verdicts.leaveToJakarta(rule, () -> failure(rule, sent, true));
        }
        return passes;
    }

    private boolean allows(FieldRules rules, CompiledRule rule, @Nullable Object value) {
        return (rules.isSometimes() && value == Values.ABSENT) || rule.check().allowsEmpty(value, this);
    }

    /** What the object will hold for a value that was left out or left empty, as rules see it there. */
    private static @Nullable Object bound(@Nullable Object sent, SentValue value) {
        if (value.isHidden()) {
            return HOLDER;
        }
        return !Values.isMissing(sent) ? sent : value.type().isPrimitive() ? zeroOf(value) : Values.ABSENT;
    }

    private static Object zeroOf(SentValue primitive) {
        return Array.get(Array.newInstance(primitive.type(), 1), 0);
    }

    /** Under {@code sometimes}, the rules apply to a zero that was sent, and not to one that stands for nothing. */
    private void judgeZero(FieldRules rules, @Nullable Object sent, SentValue value) {
        Object zero = zeroOf(value);
        for (CompiledRule rule : rules.checks()) {
            if (Values.isEmpty(sent)) {
                verdicts.spared(rule, zero);
            } else if (zero.equals(value.javaValue())
                    && (arrivesAsSent(sent, value.type()) || !judgesSpelling(rules, rule, zero, value))
                    && !rule.check().test(zero, this)) {
                report(rule, zero, rules.bails());
            }
        }
    }

    private void judgeSpelling(FieldRules rules, Object sent, SentValue value) {
        for (CompiledRule rule : rules.checks()) {
            if (judgesSpelling(rules, rule, sent, value)) {
                if (rule.definition().judged() != Judged.PROHIBITION) {
                    verdicts.spelt(rule, value);
                }
                if (!rule.check().test(sent, this)) {
                    report(rule, sent, rules.bails());
                    if (rules.bails()) {
                        return;
                    }
                }
            }
        }
    }

    private static boolean judgesSpelling(FieldRules rules, CompiledRule compiled, Object sent, SentValue value) {
        RuleDefinition rule = compiled.definition();
        if (!rules.outline().laravel() && !rule.isLaravel()) {
            // Luminova's own rules judge the Java value. But the mapper reads any Base64 as a UUID, and the digits of
            // 20310309 as a time since 1970.
            return rule.judged() == Judged.SPELLING
                    && !rule.is(Trait.ANY_TEXT)
                    && sent instanceof String text
                    && (!rule.is(Trait.READS_DATE) || DIGITS.matcher(text).matches());
        }
        Class<?> type = value.type();
        boolean flag = type == boolean.class || type == Boolean.class;
        boolean plain = flag
                || type == String.class
                || (type.isPrimitive() && type != char.class)
                || Number.class.isAssignableFrom(type)
                || Collection.class.isAssignableFrom(type)
                || type.isArray();
        return switch (rule.judged()) {
            case SPELLING, NUMERAL -> true;
            case VALUE, LOOKUP -> false;
            case LIMIT -> !plain;
            case DATE_LIMIT ->
                rules.readsDates()
                        || !(TemporalAccessor.class.isAssignableFrom(type) || Date.class.isAssignableFrom(type));
            case PROHIBITION -> !plain || rule.isLaravel();
            case CHOICE -> !flag;
        };
    }

    private void report(CompiledRule rule, @Nullable Object value, boolean last) {
        verdicts.refuse(() -> failure(rule, value, last));
    }

    private SentFailure failure(CompiledRule rule, @Nullable Object value, boolean last) {
        String path = FieldPath.within(object.get(), field());
        return new SentFailure(
                new FieldFailure(path, path, rule, value, rule.check().messageKey(value, this)),
                object.get(),
                constraint,
                last);
    }

    private static @Nullable SentValue partOf(@Nullable Object owner, String step) {
        return owner instanceof SentValue.Parts parts ? parts.part(step) : null;
    }

    /** Another field is read as its Java value, so that a condition means the same here as on the object. */
    @Override
    @Nullable
    Object readPart(@Nullable Object owner, String step) {
        Object sent = Values.child(owner, step);
        SentValue value = partOf(owner, step);
        if (value == null || (asBound && (value.isHidden() || Values.isMissing(sent)))) {
            return value == null ? sent : bound(sent, value);
        }
        return Values.isEmpty(sent) || sent instanceof Map ? sent : Objects.requireNonNullElse(value.javaValue(), sent);
    }

    @Override
    public boolean isAbsent(@Nullable Object value) {
        return value == Values.ABSENT;
    }

    @Override
    public Object wordFor(Object value) {
        return value == HOLDER ? value : verdicts.wordFor(value);
    }

    @Override
    boolean isFull() {
        return verdicts.isFull();
    }

    /** A value that is no list or object where one is expected does not fit its property, and is reported as that. */
    @Override
    boolean refusesMisfits() {
        return false;
    }
}
