package io.luminova.validation.web;

import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.form.FormErrors;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.web.invoke.Call;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;

/**
 * The page that {@code @Validate(view = ...)} answers with. {@link ValidateArgumentResolver} leaves it on the request, and
 * {@link FormExceptionResolver} takes it when validation or the handler has refused the form.
 *
 * @param errors those to which a refusal by the handler is added. Null if the handler does not run
 */
record FormView(
        String name,
        ModelAndViewContainer container,
        @Nullable FormErrors errors) {
    private static final String ATTRIBUTE = FormView.class.getName();

    /** Does nothing for a client that wants no HTML. */
    void offer(HttpServletRequest request, InputSource source) {
        if (wantsHtml(request, source)) {
            Call call = Call.current(request);
            String located = call == null ? name : call.endpoint().viewNamed(name);
            request.setAttribute(ATTRIBUTE, new FormView(located, container, errors));
            if (call != null) {
                showCaptures(call, request);
            }
        }
    }

    /** An edit form needs its id, and no handler supplies it. Spring gives views each {@code @PathVariable} this way. */
    @SuppressWarnings("unchecked") // The attribute's contract.
    private static void showCaptures(Call call, HttpServletRequest request) {
        Map<String, @Nullable Object> shown = call.endpoint().capturedArguments(call);
        if (request.getAttribute(View.PATH_VARIABLES) instanceof Map<?, ?> variables) {
            shown.putAll((Map<String, ?>) variables);
        }
        request.setAttribute(View.PATH_VARIABLES, shown);
    }

    /** Null unless one was offered. It is given once, so that a failure of the page itself is a usual one. */
    static @Nullable FormView take(HttpServletRequest request) {
        FormView offered = (FormView) request.getAttribute(ATTRIBUTE);
        request.removeAttribute(ATTRIBUTE);
        return offered;
    }

    ModelAndView showing(ValidationFailedException failed) {
        if (errors != null) {
            errors.addRefused(failed.violations());
        }
        return new ModelAndView(name, container.getDefaultModel(), HttpStatus.UNPROCESSABLE_CONTENT);
    }

    /** A client that takes anything, as htmx does, gets the page if it has sent a form. */
    private static boolean wantsHtml(HttpServletRequest request, InputSource source) {
        List<MediaType> accepted;
        try {
            accepted = MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
        } catch (InvalidMediaTypeException malformed) {
            return false;
        }
        double html = qualityOf(accepted, type -> type.includes(MediaType.TEXT_HTML) && !type.isWildcardType());
        double json = qualityOf(accepted, type -> type.getSubtype().endsWith("json"));
        return html > 0
                ? html >= json
                : source == InputSource.FORM && accepted.stream().allMatch(MediaType::isWildcardType);
    }

    private static double qualityOf(List<MediaType> accepted, Predicate<MediaType> kind) {
        return accepted.stream()
                .filter(kind)
                .mapToDouble(MediaType::getQualityValue)
                .max()
                .orElse(0);
    }
}
