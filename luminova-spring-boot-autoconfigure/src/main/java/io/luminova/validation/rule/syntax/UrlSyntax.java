package io.luminova.validation.rule.syntax;

import io.luminova.validation.rule.value.Ascii;
import io.luminova.validation.rule.value.NumberRange;
import io.luminova.validation.rule.value.Values;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The URI of RFC 3986, with the visible characters beyond ASCII that RFC 3987 adds. */
public final class UrlSyntax {
    private static final Pattern FUTURE_ADDRESS = Pattern.compile("[vV]\\p{XDigit}+\\.[\\w.~!$&'()*+,;=:-]+");
    private static final NumberRange PORTS = new NumberRange("0", "65535");

    private UrlSyntax() {}

    /** Whether the text is a URI with a scheme and a host. */
    public static boolean isValid(String text) {
        int colon = endOfScheme(text);
        if (colon < 0 || !text.startsWith("//", colon + 1)) {
            return false;
        }
        int host = colon + 3;
        int endOfUser = skip(text, host, ":");
        if (text.startsWith("@", endOfUser)) {
            host = endOfUser + 1;
        }
        int end = endOfHost(text, host);
        if (end <= host) {
            return false;
        }
        if (text.startsWith(":", end)) {
            int port = end + 1;
            end = Ascii.skip(text, port, Ascii.DIGIT);
            if (end > port && !PORTS.containsNumber(text.substring(port, end))) {
                return false;
            }
        }
        return end == text.length() || ("/?#".indexOf(text.charAt(end)) >= 0 && isRest(text, end));
    }

    /** The scheme of a URI, which need have no host, as in {@code mailto:}. Null if the text is no URI. */
    public static @Nullable String schemeOf(String text) {
        int colon = endOfScheme(text);
        boolean uri = colon > 0 && colon + 1 < text.length() && (isValid(text) || isRest(text, colon + 1));
        return uri ? text.substring(0, colon) : null;
    }

    /** Whether a reader would not see the character, or would take it for a space. */
    static boolean isInvisible(int c) {
        int type = Character.getType(c);
        return Values.isSpace(c)
                || type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.SURROGATE
                || type == Character.PRIVATE_USE;
    }

    private static int endOfScheme(String text) {
        int end = Ascii.skip(text, 0, Ascii.SCHEME);
        return end > 0 && Ascii.is(text.charAt(0), Ascii.LETTER) && text.startsWith(":", end) ? end : -1;
    }

    private static int endOfHost(String text, int start) {
        if (!text.startsWith("[", start)) {
            return skip(text, start, "");
        }
        int close = text.indexOf(']', start);
        String address = close < 0 ? "" : text.substring(start + 1, close);
        return IpSyntax.PLAIN.isV6(address) || FUTURE_ADDRESS.matcher(address).matches() ? close + 1 : -1;
    }

    /** Path, query and fragment. Browsers and PHP leave square brackets in the last two as they are. */
    private static boolean isRest(String text, int from) {
        int end = skip(text, from, ":@/");
        end = text.startsWith("?", end) ? skip(text, end, ":@/?[]") : end;
        return (text.startsWith("#", end) ? skip(text, end + 1, ":@/?[]") : end) == text.length();
    }

    private static int skip(String text, int from, String alsoAllowed) {
        int i = from;
        while (i < text.length()) {
            char c = text.charAt(i);
            if (Ascii.is(c, Ascii.URL_PLAIN) || alsoAllowed.indexOf(c) >= 0) {
                i++;
            } else if (c == '%'
                    && i + 2 < text.length()
                    && Ascii.is(text.charAt(i + 1), Ascii.HEX)
                    && Ascii.is(text.charAt(i + 2), Ascii.HEX)) {
                i += 3;
            } else if (c > '~' && !isInvisible(text.codePointAt(i))) {
                i = text.offsetByCodePoints(i, 1);
            } else {
                break;
            }
        }
        return i;
    }
}
