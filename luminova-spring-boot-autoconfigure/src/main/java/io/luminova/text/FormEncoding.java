package io.luminova.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Splits and decodes text such as {@code a=1&b=x+y}, wherever a form or a query has to be read without the server. */
public final class FormEncoding {
    private static final Pattern FIELD = Pattern.compile("[^&]+");

    private FormEncoding() {}

    /**
     * One field as it was sent, with its escapes.
     *
     * @param assigned whether it has an equals sign
     */
    public record Field(String name, String value, boolean assigned) {
        public static Field of(String pair) {
            String[] parts = pair.split("=", 2);
            return new Field(parts[0], parts.length == 2 ? parts[1] : "", parts.length == 2);
        }
    }

    /** The fields in their order. Each is cut out only when it is asked for, so that a caller can stop at its limit. */
    public static Iterable<Field> fields(@Nullable String encoded) {
        return () -> stream(encoded).iterator();
    }

    public static Stream<Field> stream(@Nullable String encoded) {
        return FIELD.matcher(encoded == null ? "" : encoded).results().map(pair -> Field.of(pair.group()));
    }

    /**
     * A name or a value. Bytes that are no text in the charset become U+FFFD.
     *
     * @throws IllegalArgumentException for a % without two hexadecimal digits
     */
    public static String decode(String escaped, Charset charset) {
        return URLDecoder.decode(escaped, charset);
    }

    /** The same as a server does it, which refuses such bytes. Each character of the argument stands for one byte. */
    public static String decodeStrictly(String bytes, Charset charset) throws CharacterCodingException {
        return charset.newDecoder()
                .decode(ByteBuffer.wrap(decode(bytes, ISO_8859_1).getBytes(ISO_8859_1)))
                .toString();
    }
}
