package io.luminova.validation.rule.syntax;

import io.luminova.validation.rule.value.Ascii;

/** The text forms of IP addresses. */
public enum IpSyntax {
    /** RFC 3986, section 3.2.2. A leading zero is refused, since some readers take it for octal. */
    PLAIN(false, 7),
    /** RFC 5321, section 4.1.3, which allows leading zeros, and in which "::" stands for at least two groups. */
    MAIL(true, 6);

    private static final int V6_GROUPS = 8;

    private final boolean leadingZeros;
    private final int groupsBesideGap;

    IpSyntax(boolean leadingZeros, int groupsBesideGap) {
        this.leadingZeros = leadingZeros;
        this.groupsBesideGap = groupsBesideGap;
    }

    public boolean isV4(String text) {
        int start = 0;
        for (int octet = 1; ; octet++) {
            int end = Ascii.skip(text, start, Ascii.DIGIT);
            int digits = end - start;
            if (digits == 0
                    || digits > 3
                    || (digits > 1 && !leadingZeros && text.charAt(start) == '0')
                    || Integer.parseInt(text, start, end, 10) > 255) {
                return false;
            }
            if (octet == 4 || !text.startsWith(".", end)) {
                return octet == 4 && end == text.length();
            }
            start = end + 1;
        }
    }

    public boolean isV6(String text) {
        boolean gap = text.startsWith("::");
        int at = gap ? 2 : 0;
        int groups = 0;
        while (at < text.length() && groups <= V6_GROUPS) {
            int end = Ascii.skip(text, at, Ascii.HEX);
            if (text.startsWith(".", end)) {
                return isV4(text.substring(at)) && isComplete(groups + 2, gap);
            }
            if (end == at || end - at > 4) {
                return false;
            }
            groups++;
            if (!gap && text.startsWith("::", end)) {
                gap = true;
                at = end + 2;
            } else if (end == text.length() || (text.charAt(end) == ':' && end + 1 < text.length())) {
                at = end + 1;
            } else {
                return false;
            }
        }
        return isComplete(groups, gap);
    }

    private boolean isComplete(int groups, boolean gap) {
        return gap ? groups <= groupsBesideGap : groups == V6_GROUPS;
    }
}
