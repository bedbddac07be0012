package io.luminova.validation.rule.value;

import org.jspecify.annotations.Nullable;

/** The numbers between two limits, both included. A missing limit leaves that side open. */
public final class NumberRange {
    private final @Nullable Decimal min;
    private final @Nullable Decimal max;
    private final long smallMin;
    private final long smallMax;
    private final boolean small;

    /** Takes the limits as numeric text. */
    public NumberRange(@Nullable String min, @Nullable String max) {
        this.min = Decimal.of(min);
        this.max = Decimal.of(max);
        this.smallMin = min == null ? -Long.MAX_VALUE : Decimal.small(min);
        this.smallMax = max == null ? Long.MAX_VALUE : Decimal.small(max);
        this.small = smallMin != Decimal.NOT_SMALL && smallMax != Decimal.NOT_SMALL;
    }

    public boolean isEmpty() {
        return min != null && max != null && min.compareTo(max) > 0;
    }

    public boolean contains(long number) {
        return small ? smallMin <= number && number <= smallMax : contains(Decimal.parse(Long.toString(number)));
    }

    /** False for a value that is no number. */
    public boolean containsNumber(Object value) {
        long whole = Decimal.small(value);
        if (whole != Decimal.NOT_SMALL) {
            return contains(whole);
        }
        Decimal number = Decimal.of(value);
        return number != null && contains(number);
    }

    public boolean contains(Decimal number) {
        return (min == null || min.compareTo(number) <= 0) && (max == null || number.compareTo(max) <= 0);
    }
}
