package io.luminova.validation.convert;

import java.math.BigDecimal;

/** A number of a JSON body that {@link BigDecimal} would write otherwise, such as {@code 1e3}. The mapper gets it as sent. */
public final class WrittenDecimal extends BigDecimal {
    private static final long serialVersionUID = 1L;

    private final String text;

    private WrittenDecimal(String text) {
        super(text);
        this.text = text;
    }

    /** Throws NumberFormatException if the exponent is out of range. */
    public static BigDecimal of(String text) {
        BigDecimal plain = text.indexOf('e') < 0 && text.indexOf('E') < 0 ? new BigDecimal(text) : null;
        return plain != null && plain.toPlainString().equals(text) ? plain : new WrittenDecimal(text);
    }

    /** Any other decimal is written without an exponent, unless that would take hundreds of zeros. */
    static String textOf(BigDecimal number) {
        if (number instanceof WrittenDecimal written) {
            return written.text;
        }
        return Scalars.isWritable(number) ? number.toPlainString() : number.toString();
    }
}
