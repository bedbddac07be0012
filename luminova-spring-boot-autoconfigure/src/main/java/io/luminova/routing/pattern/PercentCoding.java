package io.luminova.routing.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Percent-encoding of path text as UTF-8. The JDK's own coders are for forms, where a plus sign is a space. */
final class PercentCoding {
    private static final String SAFE_PUNCTUATION = "-._~@:,/";
    private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();

    private PercentCoding() {}

    static String decode(String text) {
        if (text.indexOf('%') < 0) {
            return text;
        }
        StringBuilder decoded = new StringBuilder(text.length());
        int position = 0;
        while (position < text.length()) {
            int end = position;
            while (isEscape(text, end)) {
                end += 3;
            }
            if (end == position) {
                decoded.append(text.charAt(position++));
            } else {
                decoded.append(new String(ESCAPES.parseHex(text, position, end), UTF_8));
                position = end;
            }
        }
        return decoded.toString();
    }

    private static boolean isEscape(String text, int position) {
        return position + 2 < text.length()
                && text.charAt(position) == '%'
                && HexFormat.isHexDigit(text.charAt(position + 1))
                && HexFormat.isHexDigit(text.charAt(position + 2));
    }

    /** Encodes the text of a {@link RoutePath}: slashes separate, and its stand-in for a slash becomes an escape. */
    static String encode(String text) {
        StringBuilder encoded = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int c = text.codePointAt(i);
            if (c < 128 && (Character.isLetterOrDigit(c) || SAFE_PUNCTUATION.indexOf(c) >= 0)) {
                encoded.append((char) c);
            } else {
                String character = c == RoutePath.ENCODED_SLASH ? "/" : Character.toString(c);
                ESCAPES.formatHex(encoded, character.getBytes(UTF_8));
            }
        }
        return encoded.toString();
    }
}
