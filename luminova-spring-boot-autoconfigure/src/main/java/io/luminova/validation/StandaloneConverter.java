package io.luminova.validation;

import io.luminova.upload.UploadedFile;
import io.luminova.validation.bridge.InputMessages;
import io.luminova.validation.convert.Conversion;
import io.luminova.validation.convert.FieldConverter;
import io.luminova.validation.convert.InputConverter;
import io.luminova.validation.convert.RuleTree;
import io.luminova.validation.rule.value.InputSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.databind.json.JsonMapper;

/** Converts the values of an {@link Input} that the application has made itself, with no request and no rules. */
final class StandaloneConverter implements FieldConverter {
    private static final RuleTree NO_RULES = new RuleTree();

    private final SingletonSupplier<InputConverter> converter;

    StandaloneConverter(JsonMapper mapper) {
        this.converter = SingletonSupplier.of(
                () -> new InputConverter(mapper, StandaloneConverter::copyOf, RuleSet.DEFAULT_MAX_VIOLATIONS));
    }

    @Override
    public @Nullable Object convert(Object value, Class<?> type, String field) {
        Conversion conversion =
                converter.obtain().convert(value, type, field, InputSource.MAP, NO_RULES, owner -> NO_RULES);
        if (conversion.faults().isEmpty()) {
            return conversion.object();
        }
        ValidationFailedException failed = new ValidationFailedException(conversion.faults().stream()
                .limit(RuleSet.DEFAULT_MAX_VIOLATIONS)
                .map(fault -> new Violation(
                        fault.field(), fault.rule(), InputMessages.ENGLISH.of(fault.rule(), fault.field())))
                .toList());
        if (conversion.cause() != null) {
            failed.addSuppressed(conversion.cause());
        }
        throw failed;
    }

    private static UploadedFile copyOf(MultipartFile file, int position) {
        try {
            return UploadedFile.of(Objects.requireNonNullElse(file.getOriginalFilename(), ""), file.getBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
