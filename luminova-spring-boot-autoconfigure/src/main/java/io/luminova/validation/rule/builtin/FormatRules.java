package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.parse.RuleArgument;
import io.luminova.validation.rule.syntax.EmailSyntax;
import io.luminova.validation.rule.syntax.IpSyntax;
import io.luminova.validation.rule.syntax.JsonSyntax;
import io.luminova.validation.rule.syntax.UrlSyntax;
import io.luminova.validation.rule.value.Ascii;
import io.luminova.validation.rule.value.Values;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Rules for text in a standard format. None of them touches the network. */
final class FormatRules {
    private static final int UUID_LENGTH = 36;
    private static final int UUID_VERSION_AT = 14;
    private static final int UUID_VARIANT_AT = 19;
    private static final int MAX_PATH_LENGTH = 4096;

    private FormatRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                RuleDefinition.of("email", Check.ofText(EmailSyntax::isValid)),
                RuleDefinition.of("url", Check.ofText(UrlSyntax::isValid)),
                RuleDefinition.of("json", Check.ofText(JsonSyntax::isValid)),
                new RuleDefinition("scheme", 1, RuleDefinition.ANY, FormatRules::scheme),
                new RuleDefinition("ip", 0, 1, FormatRules::ip),
                new RuleDefinition("uuid", 0, 1, FormatRules::uuid),
                new RuleDefinition("path", 0, 1, FormatRules::path),
                new RuleDefinition("date", 0, 1, DateRules::check));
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
        String version = call.choice(0, "", "1", "2", "3", "4", "5", "6", "7", "8");
        if (version.isEmpty()) {
            return Check.ofText(FormatRules::isUuid);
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
}
