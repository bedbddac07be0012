package io.luminova.upload.web;

import io.luminova.upload.UploadException;
import io.luminova.web.error.ResolverOrder;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;
import org.springframework.web.servlet.ModelAndView;
import tools.jackson.databind.json.JsonMapper;

/**
 * Answers an upload error that no handler took as problem details, because Spring Boot's default answer hides the
 * cause. A browser that asks for a page still gets the application's error page. Spring MVC calls it as an exception
 * resolver.
 */
public final class UploadProblems implements ResolverOrder.DefaultAnswer {
    private static final String EXPLAINED = UploadProblems.class.getName();

    /** Marks an exception of Spring's as an upload error whose detail is fit for the client. */
    static <E extends ErrorResponse> E explained(HttpServletRequest request, E error) {
        request.setAttribute(EXPLAINED, error);
        return error;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        if (!(exception instanceof ErrorResponse error)
                || !(exception instanceof UploadException || exception.equals(request.getAttribute(EXPLAINED)))
                || response.isCommitted()
                || String.valueOf(request.getHeader(HttpHeaders.ACCEPT)).contains(MediaType.TEXT_HTML_VALUE)) {
            return null;
        }
        ProblemDetail problem = error.getBody();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("title", problem.getTitle());
        json.put("status", problem.getStatus());
        json.put("detail", problem.getDetail());
        if (problem.getProperties() != null) {
            json.putAll(problem.getProperties());
        }
        error.getHeaders().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        response.setStatus(problem.getStatus());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        try {
            response.getOutputStream().write(JsonMapper.shared().writeValueAsBytes(json));
        } catch (IOException e) {
            LogFactory.getLog(UploadProblems.class).debug("The client left before its error was sent", e);
        }
        return new ModelAndView();
    }
}
