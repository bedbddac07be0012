package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.syntax.EmailSyntax;
import io.luminova.validation.rule.syntax.IpSyntax;
import io.luminova.validation.rule.syntax.JsonSyntax;
import io.luminova.validation.rule.syntax.UrlSyntax;
import io.luminova.validation.rule.value.Ascii;
import io.luminova.validation.rule.value.PhpCasts;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Laravel's rules for text in a standard format. None of them touches the network. */
final class LaravelFormatRules {
    /** The schemes in use among those that Laravel knows. None of them runs code in a browser. */
    private static final List<String> SCHEMES = List.of("""
            http https ws wss ftp sftp tftp file ssh telnet git svn cvs rsync smb nfs afp dav s3 ldap ldaps imap pop smtp \
            mailto news nntp irc ircs xmpp sip sips tel sms skype rtsp rtsps rtmp mms udp dns redis rediss mongodb vnc \
            webcal feed gopher coap coaps ipp ipps market itms spotify steam tg chrome chrome-extension""".split(" ", -1));

    private static final Pattern BEYOND_ASCII = Pattern.compile("[^\\p{ASCII}\\p{C}\\p{Z}]");

    private LaravelFormatRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                new RuleDefinition("email", 0, RuleDefinition.ANY, LaravelFormatRules::email),
                new RuleDefinition("url", 0, RuleDefinition.ANY, LaravelFormatRules::url),
                RuleDefinition.of("json", (value, run) -> {
                    String text = PhpCasts.text(value);
                    return text != null && JsonSyntax.isValid(text);
                }),
                RuleDefinition.of("ipv4", Check.ofText(IpSyntax.PLAIN::isV4)),
                RuleDefinition.of("ipv6", Check.ofText(IpSyntax.PLAIN::isV6)),
                shaped("ulid", "(?i)[0-7][0-9A-HJKMNP-TV-Z]{25}"),
                shaped("hex_color", "#(\\p{XDigit}{3,4}|\\p{XDigit}{6}|\\p{XDigit}{8})"),
                shaped(
                        "mac_address",
                        "\\p{XDigit}{2}([:-])\\p{XDigit}{2}(\\1\\p{XDigit}{2}){4}|\\p{XDigit}{4}(\\.\\p{XDigit}{4}){2}"));
    }

    private static RuleDefinition shaped(String name, String expression) {
        return RuleDefinition.of(name, Check.ofText(Pattern.compile(expression).asMatchPredicate()));
    }

    private static Check email(RuleCall call) {
        Set<String> styles = call.options("rfc", "strict", "filter", "filter_unicode", "dns", "spoof");
        if (styles.contains("dns")) {
            throw call.invalid(
                    "dns asks a name server, and no rule touches the network. Remove it, or check the domain in a callback.");
        }
        if (styles.contains("spoof")) {
            throw call.invalid(
                    "spoof needs ICU's tables of look-alike letters. Write filter, which allows only ASCII.");
        }
        boolean ascii = styles.contains("filter");
        boolean strict = styles.contains("strict");
        boolean needsPoint = ascii || strict || styles.contains("filter_unicode");
        return Check.ofText(text -> {
            int at = text.lastIndexOf('@');
            if (at < 0
                    || (ascii && !Ascii.only(text, Ascii.PRINTABLE))
                    || (strict && (text.startsWith("\"") || text.endsWith("]")))) {
                return false;
            }
            // RFC 6531 allows any letter before the @, and RFC 5322 a domain of one label.
            boolean oneLabel = !needsPoint && text.indexOf('.', at) < 0 && !text.endsWith("]");
            return EmailSyntax.isValid(
                    BEYOND_ASCII.matcher(text.substring(0, at)).replaceAll("a")
                            + text.substring(at)
                            + (oneLabel ? ".a" : ""));
        });
    }

    private static Check url(RuleCall call) {
        Set<String> schemes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        (call.arguments().isEmpty() ? SCHEMES : call.words(0)).forEach(scheme -> schemes.add(scheme.strip()));
        return Check.ofText(text -> UrlSyntax.isValid(text) && schemes.contains(text.substring(0, text.indexOf(':'))));
    }
}
