package io.luminova.validation.web;

import io.luminova.validation.Validate;
import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.Violation;
import io.luminova.validation.rule.value.BeanProperties;
import io.luminova.validation.rule.value.FieldPath;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.method.HandlerMethod;
import tools.jackson.databind.json.JsonMapper;

/** The headers and answers of Laravel Precognition, by which a client has input validated without running the handler. */
final class Precognition {
    private static final String HEADER = "Precognition";
    private static final String SUCCESS = "Precognition-Success";
    private static final String ONLY = "Precognition-Validate-Only";

    private Precognition() {}

    /** Ends a request whose input is valid, so that its handler cannot run. {@link FormExceptionResolver} answers it. */
    static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Passed() {
            super("The live validation has passed", null, false, false);
        }
    }

    static boolean isAsked(HttpServletRequest request) {
        return "true".equalsIgnoreCase(request.getHeader(HEADER));
    }

    /** Whether the handler is a method with a live parameter. */
    static boolean isServedBy(@Nullable Object handler) {
        return handler instanceof HandlerMethod method
                && Stream.of(method.getMethodParameters()).anyMatch(Precognition::isLive);
    }

    static boolean isLive(MethodParameter parameter) {
        Validate validate = parameter.getParameterAnnotation(Validate.class);
        return validate != null && validate.live();
    }

    /** Gives an answer the headers without which the client, on this origin or another, would not read it. */
    static void mark(HttpServletResponse response) {
        response.setHeader(HEADER, "true");
        addOnce(response, HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, HEADER + ", " + SUCCESS);
        vary(response);
    }

    static void vary(HttpServletResponse response) {
        addOnce(response, HttpHeaders.VARY, HEADER);
    }

    private static void addOnce(HttpServletResponse response, String name, String value) {
        if (!response.getHeaders(name).contains(value)) {
            response.addHeader(name, value);
        }
    }

    static void succeed(HttpServletResponse response) {
        mark(response);
        response.setStatus(HttpStatus.NO_CONTENT.value());
        response.setHeader(SUCCESS, "true");
    }

    static void fail(HttpServletResponse response, ValidationFailedException failed) {
        response.setStatus(HttpStatus.UNPROCESSABLE_CONTENT.value());
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        try {
            response.getOutputStream().write(JsonMapper.shared().writeValueAsBytes(LaravelErrors.bodyOf(failed)));
        } catch (IOException clientGone) {
            // A client drops its last request at each key that is pressed.
            LogFactory.getLog(Precognition.class).debug("Could not send the errors", clientGone);
        }
    }

    /** The violations of the fields that the request asks about. */
    static List<Violation> asked(List<Violation> violations, HttpServletRequest request, int limit) {
        if (request.getHeader(ONLY) == null) {
            return violations;
        }
        List<List<String>> fields = Collections.list(request.getHeaders(ONLY)).stream()
                .flatMap(header -> Stream.of(header.split(",")))
                .filter(field -> !field.isBlank())
                .map(field -> keysOf(field.strip().replaceFirst("\\[]$", "")))
                .toList();
        List<Violation> asked = violations.stream()
                .filter(violation -> {
                    List<String> keys = keysOf(violation.field());
                    return fields.stream().anyMatch(field -> matches(field, keys));
                })
                .toList();
        // Past the limit, a field without a violation is not known to be valid.
        return asked.isEmpty() && violations.size() >= limit ? violations : asked;
    }

    /** A field that was not sent has the mapper's name, which need not be the client's. */
    private static List<String> keysOf(String field) {
        return FieldPath.keysOf(field).stream().map(BeanProperties::camelCase).toList();
    }

    /** An item of a set has no position, and may be any. */
    private static boolean matches(List<String> asked, List<String> keys) {
        return asked.size() == keys.size()
                && IntStream.range(0, keys.size())
                        .allMatch(i -> asked.get(i).equals(FieldPath.EACH)
                                || asked.get(i).equals(keys.get(i))
                                || keys.get(i).isEmpty());
    }
}
