package io.luminova.upload.resumable;

import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.intake.Receipt;
import java.io.IOException;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The application's callbacks for tus. {@code TusEndpoint} collects them, and they run as an upload is created and completed. */
public record TusHooks(
        Function<Map<String, String>, @Nullable String> naming,
        FileCheck check,
        BiConsumer<Receipt, Map<String, String>> listener) {
    /** Sees a complete file before it is stored, and refuses it with an {@code UploadFailure}. */
    public interface FileCheck {
        void run(String name, @Nullable String type, Content content, Map<String, String> metadata) throws IOException;
    }
}
