package io.luminova.validation.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.math.BigDecimal;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.json.JsonMapper;

/** Reads a JSON object into maps and lists, within the limits, with its numbers exact. */
final class JsonBody {
    private static final int SIGNATURE = 4;
    // From here on, Jackson's messages speak of its own classes and settings.
    private static final Pattern INTERNALS = Pattern.compile(
            "(?s)( \\(for |, from `| \\(start marker| \\(not recognized as|: enable `| \\(consider| at \\[Source).*");

    private final JsonFactory factory;
    private final InputLimits limits;

    JsonBody(JsonMapper mapper, InputLimits limits) {
        StreamReadConstraints constraints = mapper.tokenStreamFactory()
                .streamReadConstraints()
                .rebuild()
                .maxNestingDepth(Integer.MAX_VALUE)
                .maxStringLength(Integer.MAX_VALUE)
                .build();
        this.factory = mapper.tokenStreamFactory()
                .rebuild()
                .streamReadConstraints(constraints)
                .build();
        this.limits = limits;
    }

    /** Null if the body holds nothing but white space. */
    @Nullable
    Map<String, @Nullable Object> read(InputStream body, Charset declared) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(body, SIGNATURE);
        Charset charset = detect(bytes, declared);
        try (JsonParser parser =
                factory.createParser(ObjectReadContext.empty(), new InputStreamReader(bytes, charset.newDecoder()))) {
            return new Document(parser).read();
        } catch (JacksonException e) {
            if (e.getCause() instanceof CharacterCodingException) {
                throw new UnreadableInputException(
                        HttpStatus.BAD_REQUEST,
                        "The body is not valid " + charset.name()
                                + ". Send UTF-8, or name the charset in Content-Type.",
                        e);
            }
            if (e.getCause() instanceof IOException broken) {
                throw broken;
            }
            throw malformed(causeOf(e), e.getLocation(), e);
        }
    }

    /**
     * Takes off a byte-order mark. What the bytes show wins over the declaration, which clients often send by default.
     * JSON starts with ASCII, so zero bytes give away a wide encoding that has no mark.
     */
    private static Charset detect(PushbackInputStream bytes, Charset declared) throws IOException {
        byte[] head = bytes.readNBytes(SIGNATURE);
        String start = new String(head, StandardCharsets.ISO_8859_1);
        for (String name : List.of("UTF-8", "UTF-32BE", "UTF-32LE", "UTF-16BE", "UTF-16LE")) {
            Charset charset = Charset.forName(name);
            String mark = new String("\uFEFF".getBytes(charset), StandardCharsets.ISO_8859_1);
            if (start.startsWith(mark)) {
                bytes.unread(head, mark.length(), head.length - mark.length());
                return charset;
            }
        }
        bytes.unread(head);
        if (start.startsWith("\0")) {
            return start.startsWith("\0\0") ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE;
        }
        if (start.startsWith("\0", 1)) {
            return start.startsWith("\0\0\0", 1) ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        return declared;
    }

    private static String causeOf(JacksonException e) {
        if (e instanceof UnexpectedEndOfInputException) {
            return "it ends too early";
        }
        if (e instanceof StreamConstraintsException) {
            return "a number or a name is too long";
        }
        return INTERNALS.matcher(e.getOriginalMessage()).replaceFirst("");
    }

    private static UnreadableInputException malformed(
            String cause, @Nullable TokenStreamLocation at, @Nullable Exception e) {
        String where =
                at == null || at.getLineNr() < 1 ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        return new UnreadableInputException(HttpStatus.BAD_REQUEST, "Malformed JSON" + where + ": " + cause + ".", e);
    }

    private final class Document {
        private final JsonParser parser;
        private int values;

        Document(JsonParser parser) {
            this.parser = parser;
        }

        @Nullable
        Map<String, @Nullable Object> read() {
            JsonToken first = parser.nextToken();
            if (first == null) {
                return null;
            }
            if (first != JsonToken.START_OBJECT) {
                throw refuse(
                        "the body must be an object, but is "
                                + (first == JsonToken.START_ARRAY ? "an array" : "a single value"),
                        null);
            }
            Map<String, @Nullable Object> object = object(1);
            if (parser.nextToken() != null) {
                throw refuse("more follows the end of the object", null);
            }
            return object;
        }

        private Map<String, @Nullable Object> object(int depth) {
            limits.checkDepth(depth);
            // Most objects are small, and a body can hold very many.
            Map<String, @Nullable Object> members = new LinkedHashMap<>(2);
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                if (members.containsKey(name)) {
                    throw refuse("the name \"" + name + "\" appears twice", null);
                }
                members.put(name, value(parser.nextToken(), depth));
            }
            return members.isEmpty() ? Map.of() : members;
        }

        private List<@Nullable Object> array(int depth) {
            limits.checkDepth(depth);
            List<@Nullable Object> items = new ArrayList<>(1);
            for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
                items.add(value(token, depth));
            }
            return items;
        }

        private @Nullable Object value(JsonToken token, int depth) {
            limits.checkValues(++values);
            return switch (token) {
                case START_OBJECT -> object(depth + 1);
                case START_ARRAY -> array(depth + 1);
                case VALUE_STRING -> parser.getString();
                case VALUE_NUMBER_INT -> parser.getNumberValue();
                case VALUE_NUMBER_FLOAT -> decimal();
                case VALUE_TRUE -> true;
                case VALUE_FALSE -> false;
                default -> null;
            };
        }

        private BigDecimal decimal() {
            try {
                return new BigDecimal(parser.getString());
            } catch (NumberFormatException e) {
                throw refuse("a number is out of range", e);
            }
        }

        private UnreadableInputException refuse(String cause, @Nullable Exception e) {
            return malformed(cause, parser.currentTokenLocation(), e);
        }
    }
}
