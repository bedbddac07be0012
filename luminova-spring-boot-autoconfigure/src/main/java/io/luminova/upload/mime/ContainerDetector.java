package io.luminova.upload.mime;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells formats apart that share a container, such as those in a zip archive, where Tika's signatures do not.
 * {@link TypeRegistry} calls it while it detects a type.
 */
final class ContainerDetector {
    private static final String OFFICE = "application/vnd.openxmlformats-officedocument.";

    /** Office documents are zip archives that differ in the folder of their main part. */
    private static final Map<String, String> OFFICE_FOLDERS = Map.of(
            "word/", OFFICE + "wordprocessingml.document",
            "xl/", OFFICE + "spreadsheetml.sheet",
            "ppt/", OFFICE + "presentationml.presentation");

    /** A thumbnail or attached data may push the main part out of sight. */
    private static final Set<String> OFFICE_PARTS = Set.of("docProps/", "customXml/", "_rels/", "visio/");

    private static final int ZIP_NAME_OFFSET = 30;

    /** The element DocType in the header. */
    private static final Pattern WEBM = Pattern.compile("(?s).{5,64}\\x42\\x82.{1,8}webm");

    /** A length, and the name of a box with which a movie may start. */
    private static final Pattern BOX = Pattern.compile("(?s).{4}(ftyp|styp|moov|moof|mdat|wide|free|skip|pnot)");

    private ContainerDetector() {}

    /** The type of the content, given the one that its signature shows. */
    static String refine(String type, byte[] content) {
        String head = latin(content, TypeRegistry.HEAD);
        return switch (type) {
            case TypeRegistry.ZIP, TypeRegistry.OFFICE_ZIP -> office(head).orElse(type);
            case "application/x-matroska" -> WEBM.matcher(head).lookingAt() ? "video/webm" : type;
            case "video/quicktime" -> head.startsWith("ftyp", 4) && !head.startsWith("qt", 8) ? "video/mp4" : type;
            case TypeRegistry.BINARY -> startsWithBox(content) ? "video/quicktime" : type;
            default -> type;
        };
    }

    /** Whether it is built like a QuickTime movie, as MP4, 3GP, HEIF and AVIF are. */
    static boolean startsWithBox(byte[] content) {
        return BOX.matcher(latin(content, 8)).matches()
                && (content[0] == 0 || TextDecoder.decode(content).isEmpty());
    }

    private static Optional<String> office(String zip) {
        String found = null;
        for (int entry = zip.indexOf("PK\3\4"); entry >= 0; entry = zip.indexOf("PK\3\4", entry + 1)) {
            int name = entry + ZIP_NAME_OFFSET;
            for (Map.Entry<String, String> folder : OFFICE_FOLDERS.entrySet()) {
                if (zip.startsWith(folder.getKey(), name)) {
                    return Optional.of(folder.getValue());
                }
            }
            if (OFFICE_PARTS.stream().anyMatch(part -> zip.startsWith(part, name))) {
                found = TypeRegistry.OFFICE_ZIP;
            }
        }
        return Optional.ofNullable(found);
    }

    private static String latin(byte[] content, int most) {
        return new String(content, 0, Math.min(content.length, most), StandardCharsets.ISO_8859_1);
    }
}
