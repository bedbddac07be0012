package io.luminova.validation.form;

import io.luminova.validation.Violation;
import java.util.List;
import java.util.Map;
import org.springframework.validation.BindingResult;

/** What a page reads of a {@code @Validate} parameter: its errors, and each field as it was typed. */
public interface FormErrors extends BindingResult {
    /** Adds what validation has found, whose fields are named as the client sent them. */
    void addFound(List<Violation> violations, Map<Violation, SpringCode> codes);

    /** Adds what the handler has refused, whose rows are numbered as the handler got them. */
    default void addRefused(List<Violation> violations) {
        addFound(violations, Map.of());
    }
}
