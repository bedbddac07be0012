package io.luminova.validation.web;

import io.luminova.validation.ValidationFailedException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/**
 * Answers for {@code @Validate}'s {@code live} and {@code view}. Spring MVC asks it before advice and error handlers, since
 * the parameter has named its answer.
 */
record FormExceptionResolver(FormInterceptor forms) implements HandlerExceptionResolver {
    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        if (response.isCommitted()) {
            return null;
        }
        boolean live = forms.announce(request, response, handler);
        if (exception instanceof Precognition.Passed) {
            Precognition.succeed(response);
            return new ModelAndView();
        }
        if (!(exception instanceof ValidationFailedException failed)) {
            return null;
        }
        if (live && Precognition.isAsked(request)) {
            Precognition.fail(response, failed);
            return new ModelAndView();
        }
        FormView view = FormView.take(request);
        if (view == null) {
            return null;
        }
        ModelAndView page = view.showing(failed);
        forms.addErrorsOfInputs(page);
        return page;
    }
}
