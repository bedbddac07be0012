package io.luminova.validation.rule.value;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;

/** An uploaded file, whatever class the application holds it in. */
public interface FileValue {
    /** The name that the client sent. */
    String name();

    /** The size in bytes. */
    long size();

    /** The exact size in units of 1024 bytes. */
    default Decimal kilobytes() {
        return Decimal.parse(
                BigDecimal.valueOf(size()).divide(BigDecimal.valueOf(1024)).toString());
    }

    InputStream open() throws IOException;

    /** Whether this is only what a browser sends for a file input that was left empty. */
    boolean isUnsent();

    /** Whether the content is of the kind that an extension such as {@code png} stands for. */
    boolean isOfKind(String extension);

    /** Whether the content has a type such as {@code image/png} or {@code image/*}. */
    boolean hasType(String type);
}
