package io.luminova.validation.rule.value;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An exact number of any size: sign × 0.digits × 10^exponent. Unlike BigDecimal it is read and compared in linear time,
 * and has room for any exponent.
 *
 * @param digits without leading or trailing zeros, so that equal numbers are equal records
 */
public record Decimal(int sign, String digits, long exponent) implements Comparable<Decimal> {
    /** What {@link #small} returns for anything but a whole number that fits a long with room to spare. */
    public static final long NOT_SMALL = Long.MIN_VALUE;

    private static final int SMALL_DIGITS = 18;
    private static final long EXPONENT_CAP = Long.MAX_VALUE / 20;
    private static final Decimal ZERO = new Decimal(0, "", 0);

    /** The number that a Number or numeric text stands for. Null for anything else, NaN and infinity included. */
    public static @Nullable Decimal of(@Nullable Object value) {
        String text = value instanceof Number ? value.toString() : Values.text(value);
        return text != null && isNumeric(text) ? parse(text) : null;
    }

    /** The common case, without allocation. */
    public static long small(@Nullable Object value) {
        if (value instanceof Integer || value instanceof Long) {
            return ((Number) value).longValue();
        }
        if (value instanceof String text && text.length() <= SMALL_DIGITS && isInteger(text)) {
            return Long.parseLong(text);
        }
        return NOT_SMALL;
    }

    public static boolean isInteger(String text) {
        return isIntegerFrom(text, 0);
    }

    /** Digits around a point, with no exponent. */
    public static boolean hasFraction(String text) {
        int point = Ascii.skip(text, afterSign(text, 0), Ascii.DIGIT);
        return text.startsWith(".", point)
                && point + 1 < text.length()
                && Ascii.skip(text, point + 1, Ascii.DIGIT) == text.length();
    }

    public static boolean isNumeric(String text) {
        int start = afterSign(text, 0);
        int end = Ascii.skip(text, start, Ascii.DIGIT);
        int digits = end - start;
        if (text.startsWith(".", end)) {
            end = Ascii.skip(text, end + 1, Ascii.DIGIT);
            digits = end - start - 1;
        }
        return digits > 0
                && (end == text.length() || (isExponentMark(text.charAt(end)) && isIntegerFrom(text, end + 1)));
    }

    private static boolean isExponentMark(char c) {
        return c == 'e' || c == 'E';
    }

    private static boolean isIntegerFrom(String text, int from) {
        int start = afterSign(text, from);
        return start < text.length() && Ascii.skip(text, start, Ascii.DIGIT) == text.length();
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    /** Reads text that {@link #isNumeric} accepts. */
    public static Decimal parse(String text) {
        int start = afterSign(text, 0);
        int point = Ascii.skip(text, start, Ascii.DIGIT);
        int end = text.startsWith(".", point) ? Ascii.skip(text, point + 1, Ascii.DIGIT) : point;
        String all = text.substring(start, point) + (end > point ? text.substring(point + 1, end) : "");
        int first = 0;
        int last = all.length();
        while (first < last && all.charAt(first) == '0') {
            first++;
        }
        while (last > first && all.charAt(last - 1) == '0') {
            last--;
        }
        if (first == last) {
            return ZERO;
        }
        long power = 0;
        for (int i = afterSign(text, end + 1); i < text.length(); i++) {
            power = Math.min(EXPONENT_CAP, power * 10 + (text.charAt(i) - '0'));
        }
        long exponent = point - start - first + (text.startsWith("-", end + 1) ? -power : power);
        return new Decimal(text.charAt(0) == '-' ? -1 : 1, all.substring(first, last), exponent);
    }

    /** Null if it takes more digits than that, or an exponent beyond it. */
    public @Nullable BigDecimal toBigDecimal(int maxDigits) {
        return digits.length() > maxDigits || Math.abs(exponent) > maxDigits
                ? null
                : new BigDecimal((sign < 0 ? "-0." : "0.") + digits + "e" + exponent);
    }

    /** How many places after the point it needs. */
    public long places() {
        return Math.max(0, digits.length() - exponent);
    }

    @Override
    public int compareTo(Decimal other) {
        if (sign != other.sign) {
            return Integer.compare(sign, other.sign);
        }
        return sign
                * (exponent != other.exponent
                        ? Long.compare(exponent, other.exponent)
                        : digits.compareTo(other.digits));
    }
}
