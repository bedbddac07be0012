package io.luminova.web.error;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.routing.RouteError;
import io.luminova.routing.table.Target;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.json.JsonMapper;

/** The handlers {@code problem} and {@code page}. They answer in their own format whatever the request accepts. */
final class BuiltInHandlers {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <title>%1$s %2$s</title>
            <style>
            body { font: 1.05rem/1.5 system-ui, sans-serif; max-width: 34rem; margin: 18vh auto 2rem; padding: 0 1.5rem }
            h1 { margin: 0; font-size: 2rem } h1 span, code { opacity: .6 } code { overflow-wrap: anywhere }
            </style>
            </head>
            <body>
            <h1><span>%1$s</span> %2$s</h1>
            %3$s
            <p><code>%4$s</code></p>
            </body>
            </html>
            """;

    private BuiltInHandlers() {}

    /** Answers an error. The instance is the address as the client sent it. */
    static void answer(Target.BuiltIn handler, RouteError error, String instance, HttpServletResponse response)
            throws IOException {
        boolean page = handler == Target.BuiltIn.PAGE;
        byte[] body =
                page ? page(error).getBytes(UTF_8) : JsonMapper.shared().writeValueAsBytes(problem(error, instance));
        response.setContentType(page ? "text/html;charset=UTF-8" : MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    private static Map<String, @Nullable Object> problem(RouteError error, String instance) {
        Map<String, @Nullable Object> problem = new LinkedHashMap<>();
        problem.put("status", error.status());
        problem.put("title", error.title());
        problem.put("detail", error.detail());
        problem.put("instance", instance);
        if (!error.violations().isEmpty()) {
            problem.put("errors", error.violations());
        } else if (error.cause() instanceof ErrorResponse response
                && response.getStatusCode().value() == error.status()) {
            ProblemDetail own = response.getBody();
            if (own.getType() != null) {
                problem.put("type", own.getType());
            }
            if (own.getTitle() != null) {
                problem.put("title", own.getTitle());
            }
            if (own.getProperties() != null) {
                own.getProperties().forEach(problem::putIfAbsent);
            }
        }
        return problem;
    }

    private static String page(RouteError error) {
        String explanation = error.violations().isEmpty()
                ? "<p>" + escape(error.detail()) + "</p>"
                : error.violations().stream()
                        .map(violation -> "<li>" + escape(violation.message()) + "</li>")
                        .collect(Collectors.joining("", "<ul>", "</ul>"));
        return PAGE.formatted(
                error.status(), escape(error.title()), explanation, escape(error.method() + " " + error.path()));
    }

    private static String escape(String text) {
        return HtmlUtils.htmlEscape(text, UTF_8.name());
    }
}
