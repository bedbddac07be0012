package io.luminova.validation.convert;

import io.luminova.upload.UploadedFile;
import io.luminova.validation.Input;
import io.luminova.validation.bridge.FieldConverter;
import io.luminova.validation.bridge.InputMessages;
import io.luminova.validation.declare.CompiledSet;
import io.luminova.validation.rule.value.InputSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.databind.json.JsonMapper;

/** Converts the values of an {@link Input} that the application has made itself, with no request and no rules. */
public final class StandaloneConverter implements FieldConverter {
    private final InputConverter converter;

    public StandaloneConverter(JsonMapper mapper) {
        this.converter = new InputConverter(
                mapper,
                DefaultConversionService::getSharedInstance,
                false,
                StandaloneConverter::copyOf,
                CompiledSet.DEFAULT_MAX_VIOLATIONS);
    }

    @Override
    public @Nullable Object convert(Object value, Class<?> type, String field) {
        Conversion conversion = converter.start(value, type, field, InputSource.MAP);
        Object object = conversion.bind();
        if (!conversion.faults().isEmpty()) {
            throw conversion.failure(conversion.violations(InputMessages.ENGLISH));
        }
        return object;
    }

    private static UploadedFile copyOf(MultipartFile file, int position) {
        try {
            return UploadedFile.of(Objects.requireNonNullElse(file.getOriginalFilename(), ""), file.getBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
