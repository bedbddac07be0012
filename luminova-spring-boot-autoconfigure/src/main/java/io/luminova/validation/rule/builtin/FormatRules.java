package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.ValueKind;
import io.luminova.validation.rule.parse.RuleArgument;
import io.luminova.validation.rule.syntax.EmailSyntax;
import io.luminova.validation.rule.syntax.IpSyntax;
import io.luminova.validation.rule.syntax.JsonSyntax;
import io.luminova.validation.rule.syntax.UrlSyntax;
import io.luminova.validation.rule.value.Ascii;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rules for text in a standard format. None of them touches the network. */
final class FormatRules {
    private static final int UUID_LENGTH = 36;
    private static final int UUID_VERSION_AT = 14;
    private static final int UUID_VARIANT_AT = 19;
    private static final int MAX_PATH_LENGTH = 4096;

    /** The schemes in use among those that Laravel knows. None of them runs code in a browser. */
    private static final List<String> SCHEMES = List.of("""
            http https ws wss ftp sftp tftp file ssh telnet git svn cvs rsync smb nfs afp dav s3 ldap ldaps imap pop smtp \
            mailto news nntp irc ircs xmpp sip sips tel sms skype rtsp rtsps rtmp mms udp dns redis rediss mongodb vnc \
            webcal feed gopher coap coaps ipp ipps market itms spotify steam tg chrome chrome-extension""".split(" ", -1));

    private static final Pattern BEYOND_ASCII = Pattern.compile("[^\\p{ASCII}\\p{C}\\p{Z}]");

    private FormatRules() {}

    static @Nullable RuleDefinition luminova(RuleDefinition rule) {
        return switch (rule.name()) {
            case "email" ->
                inFormat(rule.checks(Check.ofText(EmailSyntax::isValid)), "email")
                        .declares(ValueKind.TEXT);
            case "url" ->
                inFormat(rule.checks(Check.ofText(UrlSyntax::isValid)), "uri").declares(ValueKind.TEXT);
            case "json" -> rule.checks(Check.ofText(JsonSyntax::isValid)).expects(ValueKind.TEXT);
            case "scheme" ->
                rule.takes(1, RuleDefinition.ANY, FormatRules::scheme).expects(ValueKind.TEXT);
            case "ip" ->
                inFormat(
                        rule.takes(0, 1, FormatRules::ip),
                        Map.of("4", "ipv4", "6", "ipv6").get(rule.written().word(0)));
            case "uuid" -> inFormat(rule.takes(0, 1, FormatRules::uuid), "uuid").judges(Judged.SPELLING);
            case "path" -> rule.takes(0, 1, FormatRules::path).expects(ValueKind.TEXT);
            default -> null;
        };
    }

    static @Nullable RuleDefinition laravel(RuleDefinition rule) {
        return switch (rule.name()) {
            case "email" ->
                inFormat(rule.takes(0, RuleDefinition.ANY, FormatRules::email), "email")
                        .declares(ValueKind.TEXT);
            case "url" ->
                inFormat(rule.takes(0, RuleDefinition.ANY, FormatRules::url), "uri")
                        .declares(ValueKind.TEXT);
            case "json" ->
                rule.checks(FormatRules::isPhpJson)
                        .expects(ValueKind.CHARACTERS)
                        .with(Trait.IGNORES_ARGUMENTS);
            case "ipv4" -> inFormat(rule.checks(Check.ofText(IpSyntax.PLAIN::isV4)), "ipv4");
            case "ipv6" -> inFormat(rule.checks(Check.ofText(IpSyntax.PLAIN::isV6)), "ipv6");
            case "ulid" -> shaped(rule, "[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}");
            case "hex_color" -> shaped(rule, "#(?:[0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})");
            case "mac_address" ->
                shaped(
                        rule,
                        "(?:%1$s{2}(?:(?::%1$s{2}){5}|(?:-%1$s{2}){5})|%1$s{4}(?:\\.%1$s{4}){2})"
                                .formatted("[0-9a-fA-F]"));
            case "base64" ->
                rule.checks(Check.ofText(FormatRules::isBase64))
                        .expects(ValueKind.TEXT)
                        .shows(Keyword.PATTERN, "^[A-Za-z0-9+/]+={0,2}$");
            case "active_url" ->
                rule.refused(
                        "It asks a name server, and no rule touches the network. Write url, or look the host up in a callback.");
            default -> null;
        };
    }

    private static RuleDefinition inFormat(RuleDefinition rule, @Nullable String format) {
        return rule.expects(ValueKind.TEXT).shows(Keyword.FORMAT, format);
    }

    /** The expression must mean the same to Java and to JavaScript. */
    private static RuleDefinition shaped(RuleDefinition rule, String expression) {
        rule.expects(ValueKind.TEXT).shows(Keyword.PATTERN, "^" + expression + "$");
        return rule.checks(Check.ofText(Pattern.compile(expression).asMatchPredicate()));
    }

    private static boolean isPhpJson(Object value, CheckContext run) {
        String text = PhpCasts.text(value);
        return text != null && JsonSyntax.isValid(text);
    }

    /** Only the spelling that an encoder writes: padded, on one line, and with no stray bits at the end. */
    private static boolean isBase64(String text) {
        try {
            return !text.isEmpty()
                    && Base64.getEncoder()
                            .encodeToString(Base64.getDecoder().decode(text))
                            .equals(text);
        } catch (IllegalArgumentException broken) {
            return false;
        }
    }

    private static Check scheme(RuleCall call) {
        Set<String> schemes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (RuleArgument scheme : call.rest(0)) {
            if (!scheme.text().equals(UrlSyntax.schemeOf(scheme.text() + ":x"))) {
                throw call.invalid("'" + scheme.text() + "' is no scheme. Write it as in scheme(https).");
            }
            schemes.add(scheme.text());
        }
        return Check.ofText(text -> {
            String scheme = UrlSyntax.schemeOf(text);
            return scheme != null && schemes.contains(scheme);
        });
    }

    private static Check ip(RuleCall call) {
        String version = call.choice(0, "0", "0", "4", "6");
        boolean v4 = !version.equals("6");
        boolean v6 = !version.equals("4");
        call.variant(v4 && v6 ? "" : "version");
        return Check.ofText(text -> (v4 && IpSyntax.PLAIN.isV4(text)) || (v6 && IpSyntax.PLAIN.isV6(text)));
    }

    private static Check uuid(RuleCall call) {
        String version = call.choice(0, "", "1", "2", "3", "4", "5", "6", "7", "8", "0", "nil", "max");
        if (version.isEmpty()) {
            return Check.ofText(FormatRules::isUuid);
        }
        if (Set.of("0", "nil", "max").contains(version)) {
            long bits = version.equals("max") ? -1 : 0;
            call.variant(bits == 0 ? "nil" : "max");
            return Check.ofText(new UUID(bits, bits).toString()::equalsIgnoreCase);
        }
        call.variant("version");
        // RFC 9562 defines versions only for its own variant.
        return Check.ofText(text -> isUuid(text)
                && text.startsWith(version, UUID_VERSION_AT)
                && "89abAB".indexOf(text.charAt(UUID_VARIANT_AT)) >= 0);
    }

    private static boolean isUuid(String text) {
        if (text.length() != UUID_LENGTH) {
            return false;
        }
        for (int i = 0; i < UUID_LENGTH; i++) {
            boolean hyphen = i == 8 || i == 13 || i == 18 || i == 23;
            if (hyphen ? text.charAt(i) != '-' : !Ascii.is(text.charAt(i), Ascii.HEX)) {
                return false;
            }
        }
        return true;
    }

    private static Check path(RuleCall call) {
        String access = call.choice(0, "", "readable", "writable");
        call.variant(access);
        return Check.ofText(text -> !Values.isEmpty(text)
                && text.length() <= MAX_PATH_LENGTH
                && text.chars().noneMatch(Character::isISOControl)
                && (access.isEmpty() || isAccessible(text, access)));
    }

    private static boolean isAccessible(String text, String access) {
        try {
            Path path = Path.of(text);
            // On Windows, asking about \\host\share would connect to that host.
            boolean remote = path.toString().startsWith("\\\\");
            return !remote && (access.equals("readable") ? Files.isReadable(path) : Files.isWritable(path));
        } catch (InvalidPathException notOnThisSystem) {
            return false;
        }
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
