package io.luminova.upload;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The first bytes of a file, and which extensions they fit. */
final class FileHead {
    private static final String TEXT = "text/plain";
    private static final String OLD_OFFICE = "application/x-tika-msoffice";
    private static final Set<String> PURE_DATA =
            Set.of(TEXT, "text/csv", "text/tab-separated-values", "application/json");
    private static final Set<String> PROGRAMS =
            Set.of("application/x-msdownload", "application/x-elf", "application/x-mach-o", "application/java-vm");
    private static final Pattern SCRIPT = Pattern.compile("<\\?php|<\\?=|#! ?/|<!doctype html|<(html|script)[\\s>]");

    private final MimeTypes mimeTypes;
    private final TikaTypes tika;
    private final String detected;
    private final @Nullable String text;
    private final boolean mediaBox;

    FileHead(byte[] bytes, MimeTypes mimeTypes) {
        this.mimeTypes = mimeTypes;
        tika = mimeTypes.tika();
        detected = mimeTypes.detect(bytes);
        text = Texts.decode(bytes)
                .map(found -> found.stripLeading().toLowerCase(Locale.ROOT))
                .orElse(null);
        mediaBox = bytes.length > 8 && new String(bytes, 4, 4, StandardCharsets.ISO_8859_1).equals("ftyp");
    }

    String type() {
        return detected.equals(MimeTypes.BINARY) && text != null ? TEXT : detected;
    }

    /** The extension for a file that has none. The client's type counts where the content is silent, as a CSV is. */
    Optional<String> extension(@Nullable String clientType) {
        Optional<String> claimed = Optional.ofNullable(clientType)
                .flatMap(mimeTypes::findExtension)
                .filter(extension -> !extension.equals("bin") && fits(extension));
        Optional<String> shown = mimeTypes.findExtension(type());
        boolean vague = Set.of(TEXT, MimeTypes.BINARY, "application/zip").contains(type()) || shown.isEmpty();
        return vague ? claimed.or(() -> shown) : shown;
    }

    /** Whether a signature says that this is such a file. Being text is no signature. */
    boolean isSurely(String extension) {
        return text == null
                && mimeTypes.findType(extension).filter(detected::equals).isPresent();
    }

    boolean fits(String extension) {
        List<String> expected = tika.lineage(mimeTypes.findType(extension).orElse(MimeTypes.BINARY));
        List<String> actual = tika.lineage(detected);
        if (expected.isEmpty()) {
            return !runs(actual);
        }
        String type = expected.get(0);
        if (expected.contains(TEXT) || type.startsWith("text/")) {
            return fitsText(expected);
        }
        if (actual.contains(type)) {
            return true;
        }
        if (expected.stream().noneMatch(tika::hasSignature)) {
            return !runs(actual);
        }
        if (expected.contains(MimeTypes.OFFICE_ZIP)) {
            // A password turns a modern Office document into the old container.
            return actual.contains(MimeTypes.OFFICE_ZIP) || detected.equals(OLD_OFFICE);
        }
        return !Collections.disjoint(expected, actual)
                || (type.equals("application/msword") && detected.equals("application/rtf"))
                || (type.startsWith("audio/") && detected.startsWith("audio/"))
                || (mediaBox && type.matches("video/.*|audio/.*|image/(hei.|avif).*"));
    }

    /** Signatures are no help here: a table whose first cell is "MZ" or "ID3" is still a table. */
    private boolean fitsText(List<String> expected) {
        if (text == null) {
            return false;
        }
        if (expected.contains("image/svg+xml")) {
            return text.startsWith("<") && text.contains("svg") && !isScript();
        }
        if (expected.contains("application/xml")) {
            return text.startsWith("<") && !text.startsWith("<?php");
        }
        return !PURE_DATA.contains(expected.get(0)) || !(isScript() || text.startsWith("%pdf-"));
    }

    private boolean runs(List<String> actual) {
        return text == null ? !Collections.disjoint(actual, PROGRAMS) : isScript();
    }

    private boolean isScript() {
        return text != null && SCRIPT.matcher(text).lookingAt();
    }
}
