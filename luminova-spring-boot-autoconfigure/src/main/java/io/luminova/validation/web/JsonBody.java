package io.luminova.validation.web;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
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
    private static final int MAX_HEAD = 8192;
    private static final int MIN_HEAD = 4;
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

    /**
     * Null if the body holds nothing but white space.
     *
     * @param length what the request says of its size, or -1. It only chooses a buffer.
     */
    @Nullable
    Map<String, @Nullable Object> read(InputStream body, long length, Charset declared) throws IOException {
        byte[] head = new byte[length < 0 || length >= MAX_HEAD ? MAX_HEAD : (int) length + MIN_HEAD];
        int size = body.readNBytes(head, 0, head.length);
        Encoding encoding = detect(head, size, declared);
        try (JsonParser parser = parser(head, size, body, encoding)) {
            return new Document(parser).read();
        } catch (CharacterCodingException e) {
            throw undecodable(encoding, e);
        } catch (JacksonException e) {
            if (e.getCause() instanceof CharacterCodingException) {
                throw undecodable(encoding, e);
            }
            if (e.getCause() instanceof IOException broken) {
                throw broken;
            }
            throw malformed(causeOf(e), e.getLocation(), e);
        }
    }

    /** A body that ends within its head is decoded at once, which spares the buffers of a reader. */
    private JsonParser parser(byte[] head, int size, InputStream rest, Encoding encoding)
            throws CharacterCodingException {
        int start = encoding.markLength();
        char[] ascii = size < head.length && encoding.charset().equals(StandardCharsets.UTF_8)
                ? asAscii(head, start, size)
                : null;
        if (ascii != null) {
            return factory.createParser(ObjectReadContext.empty(), ascii, 0, ascii.length);
        }
        CharsetDecoder decoder = encoding.charset().newDecoder();
        if (size < head.length) {
            CharBuffer text = decoder.decode(ByteBuffer.wrap(head, start, size - start));
            return factory.createParser(ObjectReadContext.empty(), text.array(), 0, text.limit());
        }
        InputStream all = new SequenceInputStream(new ByteArrayInputStream(head, start, size - start), rest);
        return factory.createParser(ObjectReadContext.empty(), new InputStreamReader(all, decoder));
    }

    /** Null if a byte is beyond ASCII, and so needs a decoder. */
    private static char @Nullable [] asAscii(byte[] bytes, int start, int end) {
        char[] text = new char[end - start];
        int highBits = 0;
        for (int i = 0; i < text.length; i++) {
            highBits |= bytes[start + i];
            text[i] = (char) (bytes[start + i] & 0x7f);
        }
        return highBits < 0 ? null : text;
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
            // Most inner objects are small, and a body can hold very many.
            Map<String, @Nullable Object> members = new LinkedHashMap<>(depth == 1 ? 16 : 2);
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
