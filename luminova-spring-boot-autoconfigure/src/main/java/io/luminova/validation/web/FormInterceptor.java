package io.luminova.validation.web;

import io.luminova.validation.Input;
import io.luminova.validation.form.FormErrors;
import io.luminova.web.error.UnreadableInputException;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpStatus;
import org.springframework.validation.BindingResult;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/**
 * Stands before every handler of the application. It keeps a request for live validation from a handler that would run,
 * and lets a page use an {@link Input} of its model as a form.
 */
public final class FormInterceptor implements HandlerInterceptor {
    private final ObjectProvider<InputBinder> binder;
    private volatile boolean live;

    public FormInterceptor(ObjectProvider<InputBinder> binder) {
        this.binder = binder;
    }

    /** Called at start-up for each live parameter. */
    void expectLiveRequests() {
        live = true;
    }

    /** Whether the application has a live parameter. */
    public boolean isLive() {
        return live;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (live && !announce(request, response, handler) && Precognition.isAsked(request) && !isErrorPage(request)) {
            throw new UnreadableInputException(
                    HttpStatus.BAD_REQUEST,
                    "The request has the header Precognition, but this address has no live validation.");
        }
        return true;
    }

    private static boolean isErrorPage(HttpServletRequest request) {
        return request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) != null;
    }

    /** Sets the headers of live validation, also where no filter has run, and tells whether the handler offers it. */
    boolean announce(HttpServletRequest request, HttpServletResponse response, @Nullable Object handler) {
        boolean served = live && Precognition.isServedBy(handler);
        if (live && Precognition.isAsked(request)) {
            Precognition.mark(response);
        } else if (served) {
            Precognition.vary(response);
        }
        return served;
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView view) {
        if (view != null) {
            addErrorsOfInputs(view);
        }
    }

    /** Spring has given such an input the errors of a bean, which would look for a getter of each field. */
    void addErrorsOfInputs(ModelAndView view) {
        Map<String, @Nullable Object> model = view.getModel();
        for (String name : List.copyOf(model.keySet())) {
            String key = BindingResult.MODEL_KEY_PREFIX + name;
            if (model.get(name) instanceof Input input && !(model.get(key) instanceof FormErrors)) {
                model.put(key, binder.getObject().forms().errorsOf(name, input.asMap(), input.asMap()));
            }
        }
    }
}
