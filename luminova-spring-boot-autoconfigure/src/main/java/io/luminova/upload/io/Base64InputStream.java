package io.luminova.upload.io;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;

/**
 * Decodes Base64 in the standard or the URL alphabet, and throws {@link CharConversionException} at what is not Base64.
 * The JDK's decoders will not do: they either refuse line breaks or silently drop the URL alphabet's two characters.
 * {@code DecodedContent} reads a file that was sent as Base64 through it.
 */
public final class Base64InputStream extends BlockInputStream {
    private final InputStream text;
    private final boolean strict;
    private final byte[] block = new byte[16 * 1024];
    private int next;
    private int end;
    private long position;
    private int bits;
    private int bitCount;

    /** White space is always skipped. Other foreign characters are skipped unless {@code strict} is set. */
    public Base64InputStream(InputStream text, boolean strict) {
        this.text = text;
        this.strict = strict;
    }

    @Override
    protected int readBlock(byte[] bytes, int offset, int length) throws IOException {
        int count = 0;
        while (count < length) {
            int character = nextCharacter();
            int value = valueOf(character);
            if (value >= 0) {
                bits = bits << 6 | value;
                bitCount += 6;
                if (bitCount >= 8) {
                    bitCount -= 8;
                    bytes[offset + count++] = (byte) (bits >> bitCount);
                }
            } else if (character == '=' || character < 0) {
                if (bitCount == 6) {
                    throw new CharConversionException("it breaks off in the middle of a byte");
                }
                bitCount = 0;
                if (character < 0) {
                    return count == 0 ? -1 : count;
                }
            } else if (strict && !Character.isWhitespace(character)) {
                throw new CharConversionException(
                        "character %d (0x%02X) is not in its alphabet".formatted(position, character));
            }
        }
        return count;
    }

    private int nextCharacter() throws IOException {
        if (next == end) {
            next = 0;
            end = text.readNBytes(block, 0, block.length);
            if (end == 0) {
                return -1;
            }
        }
        position++;
        return block[next++] & 0xff;
    }

    private static int valueOf(int character) {
        if (character >= 'A' && character <= 'Z') {
            return character - 'A';
        }
        if (character >= 'a' && character <= 'z') {
            return character - 'a' + 26;
        }
        if (character >= '0' && character <= '9') {
            return character - '0' + 52;
        }
        return switch (character) {
            case '+', '-' -> 62;
            case '/', '_' -> 63;
            default -> -1;
        };
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
