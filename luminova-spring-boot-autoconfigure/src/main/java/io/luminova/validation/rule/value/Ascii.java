package io.luminova.validation.rule.value;

/** Classes of ASCII characters, as bits that can be combined. */
public final class Ascii {
    public static final int DIGIT = 1;
    public static final int LOWER = 1 << 1;
    static final int UPPER = 1 << 2;
    public static final int HEX = 1 << 3;
    public static final int BIT = 1 << 4;
    public static final int PRINTABLE = 1 << 5;
    /** RFC 5322 atext. */
    public static final int ATOM = 1 << 6;
    /** RFC 3986 unreserved and sub-delims. */
    public static final int URL_PLAIN = 1 << 7;

    public static final int SCHEME = 1 << 8;
    public static final int WORD = 1 << 9;
    public static final int LETTER = LOWER | UPPER;
    public static final int ALPHANUMERIC = LETTER | DIGIT;

    private static final short[] CLASSES = new short[128];

    static {
        int alphanumeric = ATOM | URL_PLAIN | SCHEME | WORD;
        mark("0123456789", DIGIT | HEX | alphanumeric);
        mark("abcdefghijklmnopqrstuvwxyz", LOWER | alphanumeric);
        mark("ABCDEFGHIJKLMNOPQRSTUVWXYZ", UPPER | alphanumeric);
        mark("abcdefABCDEF", HEX);
        mark("01", BIT);
        mark("!#$%&'*+-/=?^_`{|}~", ATOM);
        mark("-._~!$&'()*+,;=", URL_PLAIN);
        mark("+-.", SCHEME);
        mark("_", WORD);
        for (char c = ' '; c <= '~'; c++) {
            mark(String.valueOf(c), PRINTABLE);
        }
    }

    private Ascii() {}

    private static void mark(String characters, int classes) {
        characters.chars().forEach(c -> CLASSES[c] = (short) (CLASSES[c] | classes));
    }

    public static boolean is(char c, int classes) {
        return c < CLASSES.length && (CLASSES[c] & classes) != 0;
    }

    /** The first index from {@code from} whose character is in none of the classes. */
    public static int skip(String text, int from, int classes) {
        int i = from;
        while (i < text.length() && is(text.charAt(i), classes)) {
            i++;
        }
        return i;
    }

    /** Whether the text is not empty and holds nothing else. */
    public static boolean only(String text, int classes) {
        return !text.isEmpty() && skip(text, 0, classes) == text.length();
    }
}
