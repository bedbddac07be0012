package io.luminova.validation.web;

import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.Violation;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.web.request.ApplicationWording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts violations into the JSON that Laravel answers with, for the error handler {@code laravel} and live validation. */
public final class LaravelErrors {
    private LaravelErrors() {}

    /** Holds {@code errors}, the messages by field, and {@code message}, the first of them with a count of the rest. */
    public static Map<String, Object> bodyOf(ValidationFailedException failure) {
        return bodyOf(failure.violations());
    }

    /** There must be at least one violation. */
    public static Map<String, Object> bodyOf(List<Violation> violations) {
        Map<String, List<String>> errors = new LinkedHashMap<>();
        for (Violation violation : violations) {
            errors.computeIfAbsent(keyOf(violation.field()), key -> new ArrayList<>())
                    .add(violation.message());
        }
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("message", summary(violations.get(0).message(), violations.size() - 1));
        body.put("errors", errors);
        return body;
    }

    /** Turns {@code items[0].sku} into {@code items.0.sku}. */
    public static String keyOf(String field) {
        return FieldPath.split(field).stream().map(FieldPath.Step::name).collect(Collectors.joining("."));
    }

    private static String summary(String first, int more) {
        String code = more == 1 ? "luminova.error.more.one" : "luminova.error.more.many";
        return more == 0 ? first : first + " " + ApplicationWording.ofRequest().text(code, String.valueOf(more));
    }
}
