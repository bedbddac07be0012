package io.luminova.upload.protocol;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Recognizes a chunk of an unsupported protocol, which would otherwise be stored as a whole file.
 * {@link ChunkProtocols} calls it when no protocol has read the request. It looks for the words that clients use in
 * their fields, not for single clients. A size alone is no sign: ordinary forms have a {@code chunk_size}.
 */
final class UnknownProtocolDetector {
    /** Matches a name in lower case, without its punctuation. */
    private static final Pattern MARK = Pattern.compile(String.join(
            "|",
            ".*chunk(s|id|index|idx|number|num|no|nr|seq|count|s?total|offset|start|metadata)?",
            ".*(part|slice|block|segment|fragment)(index|idx)",
            ".*total(parts|slices|blocks|segments|fragments)",
            ".*(upload|byte|file)offset",
            ".*contentrange",
            "tusresumable|upload(length|complete|incomplete)|occhunked|xgooguploadcommand"));

    /** Marks only beside another field, since each may also be an ordinary one. */
    private static final Map<String, String> PAIRS =
            Map.of("partnumber", "uploadid", "blockid", "comp", "offset", "uploadid", "startoffset", "phase");

    private UnknownProtocolDetector() {}

    /** Describes the first mark, as in "field qqpartindex". */
    static Optional<String> find(ChunkFields fields) {
        HttpServletRequest request = fields.request();
        List<String> names = Collections.list(request.getParameterNames());
        List<String> plain = names.stream().map(UnknownProtocolDetector::plain).toList();
        for (String name : names) {
            if (fields.has(name)
                    && (isMark(name)
                            || (PAIRS.containsKey(plain(name)) && plain.contains(PAIRS.get(plain(name))))
                            // Kendo UI puts its fields in one of JSON.
                            || fields.text(name).contains("\"chunkIndex\""))) {
                return Optional.of("field " + name);
            }
        }
        return Collections.list(request.getHeaderNames()).stream()
                .filter(UnknownProtocolDetector::isMark)
                .findFirst()
                .map(name -> "header " + name);
    }

    private static boolean isMark(String name) {
        return MARK.matcher(plain(name)).matches();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }
}
