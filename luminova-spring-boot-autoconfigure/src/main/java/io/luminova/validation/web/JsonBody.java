package io.luminova.validation.web;

import io.luminova.validation.convert.WrittenDecimal;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.SmallMap;
import io.luminova.web.error.UnreadableInputException;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads one JSON text into maps and lists, with the parser and the settings of the application's mapper. It keeps to the
 * limits, and keeps numbers exact. {@link InputReader} makes one for each body.
 */
final class JsonBody {
    private static final int DECODED_AT_ONCE = 8192;
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    // The mark of UTF-32LE begins as that of UTF-16LE does, so it comes first.
    private static final List<Encoding> MARKED = List.of(
            new Encoding(StandardCharsets.UTF_8, 3),
            new Encoding(UTF_32BE, 4),
            new Encoding(UTF_32LE, 4),
            new Encoding(StandardCharsets.UTF_16BE, 2),
            new Encoding(StandardCharsets.UTF_16LE, 2));
    // From here on, Jackson's messages speak of its own classes and settings.
    private static final Pattern INTERNALS = Pattern.compile(
            "(?s)( \\(for |, from `| \\(start marker| \\(not recognized as|: enable `| \\(consider| at \\[Source).*");

    private final JsonMapper mapper;
    private final InputLimits limits;

    JsonBody(JsonMapper mapper, InputLimits limits) {
        this.mapper = mapper;
        this.limits = limits;
    }

    /**
     * Null if the body holds nothing but white space.
     *
     * @param start that of an object or an array, or null if any value will do
     */
    @Nullable
    Object read(byte[] body, @Nullable Charset declared, @Nullable JsonToken start) {
        Encoding encoding = detect(body, body.length, Objects.requireNonNullElse(declared, StandardCharsets.UTF_8));
        try (JsonParser parser = parser(body, encoding)) {
            parser.streamReadConstraints().validateDocumentLength(body.length);
            return new Document(parser).read(start);
        } catch (JacksonException e) {
            throw e.getCause() instanceof CharacterCodingException
                    ? undecodable(encoding, e)
                    : malformed(causeOf(e), e.getLocation(), e);
        }
    }

    /** A small body is decoded at once, which spares the buffers of a reader. */
    private JsonParser parser(byte[] body, Encoding encoding) {
        int start = encoding.markLength();
        String text =
                body.length > DECODED_AT_ONCE ? null : new String(body, start, body.length - start, encoding.charset());
        // That constructor puts this character for bytes that it cannot decode, where a decoder reports them.
        if (text != null && text.indexOf('\uFFFD') < 0) {
            return mapper.createParser(text);
        }
        CharsetDecoder decoder = encoding.charset().newDecoder();
        return mapper.createParser(
                new InputStreamReader(new ByteArrayInputStream(body, start, body.length - start), decoder));
    }

    private static UnreadableInputException undecodable(Encoding encoding, Exception e) {
        return new UnreadableInputException(
                HttpStatus.BAD_REQUEST,
                "The body is not valid " + encoding.charset().name()
                        + ". Send UTF-8, or name the charset in Content-Type.",
                e);
    }

    private record Encoding(Charset charset, int markLength) {
        boolean marks(byte[] head, int size) {
            return size >= markLength && Arrays.equals(head, 0, markLength, "\uFEFF".getBytes(charset), 0, markLength);
        }
    }

    /**
     * What the bytes show wins over the declaration, which clients often send by default.
     * JSON starts with ASCII, so zero bytes give away a wide encoding that has no mark.
     */
    private static Encoding detect(byte[] head, int size, Charset declared) {
        if (size > 0 && head[0] <= 0) {
            for (Encoding encoding : MARKED) {
                if (encoding.marks(head, size)) {
                    return encoding;
                }
            }
        }
        if (size > 0 && head[0] == 0) {
            return new Encoding(size > 1 && head[1] == 0 ? UTF_32BE : StandardCharsets.UTF_16BE, 0);
        }
        if (size > 1 && head[1] == 0) {
            return new Encoding(size > 3 && head[2] == 0 && head[3] == 0 ? UTF_32LE : StandardCharsets.UTF_16LE, 0);
        }
        return new Encoding(declared, 0);
    }

    private static String causeOf(JacksonException e) {
        if (e instanceof UnexpectedEndOfInputException) {
            return "it ends too early";
        }
        if (e instanceof StreamConstraintsException) {
            return "it is too deep or too long, or so is a text, number or name in it";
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
        Object read(@Nullable JsonToken start) {
            JsonToken first = parser.nextToken();
            if (first == null) {
                return null;
            }
            if (start != null && first != start) {
                throw refuse("the body must be " + kindOf(start) + ", but is " + kindOf(first), null);
            }
            // The whole is not counted among the values.
            values--;
            Object whole = value(first, 0);
            if (parser.nextToken() != null) {
                throw refuse(
                        "more follows the end of the " + (first == JsonToken.START_ARRAY ? "array" : "object"), null);
            }
            return whole;
        }

        private static String kindOf(JsonToken first) {
            return first == JsonToken.START_OBJECT
                    ? "an object"
                    : first == JsonToken.START_ARRAY ? "an array" : "a single value";
        }

        private Map<String, @Nullable Object> object(int depth) {
            limits.checkDepth(depth);
            Map<String, @Nullable Object> members = new SmallMap(depth == 1 ? 8 : 2);
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                if (members.containsKey(name)) {
                    throw refuse("the name \"" + FieldPath.shortened(name) + "\" appears twice", null);
                }
                members = SmallMap.withRoom(members);
                members.put(name, value(parser.nextToken(), depth));
            }
            return members;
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

        private Number decimal() {
            try {
                // Not getString, which would hold a number to the mapper's limit for text.
                return parser.isNaN()
                        ? parser.getNumberValue()
                        : WrittenDecimal.of(new String(
                                parser.getStringCharacters(), parser.getStringOffset(), parser.getStringLength()));
            } catch (NumberFormatException e) {
                throw refuse("a number is out of range", e);
            }
        }

        private UnreadableInputException refuse(String cause, @Nullable Exception e) {
            return malformed(cause, parser.currentTokenLocation(), e);
        }
    }
}
