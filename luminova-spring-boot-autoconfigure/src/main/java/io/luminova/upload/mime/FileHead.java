package io.luminova.upload.mime;

import io.luminova.upload.io.FileNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Judges by the first bytes of a file which type it has and which extensions it fits. It is asked when a file is
 * checked, detected or served.
 */
public final class FileHead {
    private static final String TEXT = "text/plain";
    private static final String OLD_OFFICE = "application/x-tika-msoffice";
    private static final Set<String> PURE_DATA =
            Set.of(TEXT, "text/csv", "text/tab-separated-values", "application/json");
    private static final Set<String> PROGRAMS =
            Set.of("application/x-msdownload", "application/x-elf", "application/x-mach-o", "application/java-vm");
    private static final Pattern SCRIPT = Pattern.compile("<\\?php|<\\?=|#! ?/|<!doctype html|<(html|script)[\\s>]");

    private final TypeRegistry types;
    private final TikaTypes tika;
    private final String detected;
    private final @Nullable String text;
    private final boolean mediaBox;

    public FileHead(byte[] bytes, TypeRegistry types) {
        this.types = types;
        tika = types.tika();
        detected = types.detect(bytes);
        text = TextDecoder.decode(bytes)
                .map(found -> found.stripLeading().toLowerCase(Locale.ROOT))
                .orElse(null);
        mediaBox = ContainerDetector.startsWithBox(bytes);
    }

    public String type() {
        return detected.equals(TypeRegistry.BINARY) && text != null ? TEXT : detected;
    }

    /**
     * The extensions for a file that has none, the best first. The client's type leads where the content is silent, as
     * a CSV is, or shows only a family, as a sound recording in MP4 does.
     */
    public List<String> extensions(@Nullable String clientType) {
        List<String> shown = types.extensions(type());
        boolean vague = Set.of(TEXT, TypeRegistry.BINARY, TypeRegistry.ZIP).contains(type()) || shown.isEmpty();
        List<String> claimed = clientType == null
                ? List.of()
                : types.extensions(clientType).stream()
                        .filter(extension -> !expected(extension).isEmpty() && fits(extension))
                        .filter(extension ->
                                vague || !Collections.disjoint(expected(extension), tika.lineage(detected)))
                        .toList();
        // The other extensions of "any bytes" and of text name formats that nothing here points to.
        List<String> all = new ArrayList<>(vague ? shown.stream().limit(1).toList() : shown);
        boolean claimLeads = vague || (!claimed.isEmpty() && isFamilyOf(claimed.get(0)));
        all.addAll(claimLeads ? 0 : all.size(), claimed);
        all.add(FileNames.BINARY);
        return all;
    }

    /** The extension's type if the content bears it out, and otherwise the type that the content shows. */
    String typeUnder(String extension) {
        List<String> expected = expected(extension);
        boolean borneOut = "".equals(text)
                || (fits(extension)
                        && (text != null
                                || detected.equals(TypeRegistry.BINARY)
                                || isFamilyOf(extension)
                                || !Collections.disjoint(expected, tika.lineage(detected))));
        return types.findType(extension).filter(named -> borneOut).orElse(type());
    }

    /** Whether the content shows the extension's type, or one that it builds on. */
    public boolean isFamilyOf(String extension) {
        return (expected(extension).contains(type()) && fits(extension))
                || AlternativeFormats.mayShow(extension, type());
    }

    /** Whether a signature says that this is such a file. Being text is no signature. */
    public boolean isSurely(String extension) {
        return text == null
                && types.findType(extension).filter(detected::equals).isPresent();
    }

    public boolean fits(String extension) {
        List<String> expected = expected(extension);
        List<String> actual = tika.lineage(detected);
        if (AlternativeFormats.mayRun(extension) && runs(actual)) {
            return true;
        }
        if (expected.isEmpty() || AlternativeFormats.includes(extension, actual, text != null)) {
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
        if (expected.contains(TypeRegistry.OFFICE_ZIP)) {
            // A password turns a modern Office document into the old container.
            return actual.contains(TypeRegistry.OFFICE_ZIP) || detected.equals(OLD_OFFICE);
        }
        return !Collections.disjoint(expected, actual)
                || (type.equals("application/msword") && detected.equals("application/rtf"))
                || (type.startsWith("audio/") && detected.startsWith("audio/"))
                || (mediaBox && type.matches("video/.*|audio/.*|image/(hei.|avif).*"));
    }

    private List<String> expected(String extension) {
        return tika.lineage(types.findType(extension).orElse(TypeRegistry.BINARY));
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
