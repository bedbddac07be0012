package io.luminova.validation.web;

import com.fasterxml.jackson.annotation.JsonView;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.rule.value.InputSource;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;

/** What a request brought for one parameter, as {@link InputReader} has read it. */
final class Submitted {
    private @Nullable Object value;
    private final JsonConverter converter;
    private final @Nullable Map<String, Object> hints;
    private final @Nullable HttpInputMessage body;

    /**
     * @param value maps, lists, text, numbers, booleans and files
     * @param hints what the application's advice tells the converter, such as a {@code @JsonView}
     * @param body the JSON as the application's advice has handed it on. Null for a form or query
     */
    Submitted(
            Object value,
            JsonConverter converter,
            @Nullable Map<String, Object> hints,
            @Nullable HttpInputMessage body) {
        this.value = value;
        this.converter = converter;
        this.hints = hints;
        this.body = body;
    }

    /** Gives the input once and lets go of it, so that a large body is not held in two forms while it is bound. */
    Object take() {
        Object taken = Objects.requireNonNull(value);
        value = null;
        return taken;
    }

    /** The input as it is now, with a list's rows under their numbers. */
    Map<?, ?> fields() {
        return Objects.requireNonNull(FieldPaths.partsOf(value));
    }

    void trim() {
        value = Trimming.apply(value);
    }

    InputSource source() {
        return body == null ? InputSource.FORM : InputSource.MAP;
    }

    JsonConverter converter() {
        return converter;
    }

    @Nullable
    Map<String, Object> hints() {
        return hints;
    }

    @Nullable
    Class<?> view() {
        return hints == null ? null : (Class<?>) hints.get(JsonView.class.getName());
    }

    @Nullable
    HttpInputMessage body() {
        return body;
    }
}
