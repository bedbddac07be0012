package io.luminova.validation.rule.syntax;

import io.luminova.validation.rule.value.Ascii;
import java.net.IDN;

/** The Mailbox of RFC 5321, sections 4.1.2, 4.1.3 and 4.5.3.1. Its domain must have a point, and may be international. */
public final class EmailSyntax {
    private static final int MAX_ADDRESS = 254;
    private static final int MAX_LOCAL_PART = 64;
    private static final int MAX_LABEL = 63;
    private static final String IPV6_TAG = "IPv6:";

    private EmailSyntax() {}

    public static boolean isValid(String text) {
        if (text.length() > MAX_ADDRESS) {
            return false;
        }
        int at = text.startsWith("\"") ? endOfQuoted(text) : endOfAtoms(text);
        if (at < 0 || at > MAX_LOCAL_PART || at + 1 >= text.length() || text.charAt(at) != '@') {
            return false;
        }
        if (text.charAt(at + 1) == '[') {
            return text.endsWith("]") && isLiteral(text.substring(at + 2, text.length() - 1));
        }
        return isDomain(text, at + 1) || isInternational(text.substring(at + 1), MAX_ADDRESS - at - 1);
    }

    private static int endOfAtoms(String text) {
        int start = 0;
        while (true) {
            int end = Ascii.skip(text, start, Ascii.ATOM);
            if (end == start || end == text.length()) {
                return -1;
            }
            if (text.charAt(end) != '.') {
                return end;
            }
            start = end + 1;
        }
    }

    private static int endOfQuoted(String text) {
        boolean escaped = false;
        for (int i = 1; i < text.length() && Ascii.is(text.charAt(i), Ascii.PRINTABLE); i++) {
            if (!escaped && text.charAt(i) == '"') {
                return i + 1;
            }
            escaped = !escaped && text.charAt(i) == '\\';
        }
        return -1;
    }

    private static boolean isLiteral(String address) {
        return (address.regionMatches(true, 0, IPV6_TAG, 0, IPV6_TAG.length()) && Ascii.only(address, Ascii.PRINTABLE))
                ? IpSyntax.MAIL.isV6(address.substring(IPV6_TAG.length()))
                : IpSyntax.MAIL.isV4(address);
    }

    private static boolean isDomain(String text, int from) {
        int label = from;
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Ascii.is(c, Ascii.ALPHANUMERIC)) {
                continue;
            }
            if (c == '.' && isLabel(text, label, i)) {
                label = i + 1;
            } else if (c != '-') {
                return false;
            }
        }
        return label > from && isLabel(text, label, text.length());
    }

    private static boolean isLabel(String text, int start, int end) {
        return end > start && end - start <= MAX_LABEL && text.charAt(start) != '-' && text.charAt(end - 1) != '-';
    }

    private static boolean isInternational(String domain, int room) {
        // The conversion drops invisible characters, which the stored address would keep. Some scripts need the
        // joiners.
        if (domain.codePoints().anyMatch(c -> UrlSyntax.isInvisible(c) && c != '\u200C' && c != '\u200D')) {
            return false;
        }
        try {
            String ascii = IDN.toASCII(domain, IDN.ALLOW_UNASSIGNED | IDN.USE_STD3_ASCII_RULES);
            return ascii.length() <= room && isDomain(ascii, 0);
        } catch (IllegalArgumentException notADomain) {
            return false;
        }
    }
}
