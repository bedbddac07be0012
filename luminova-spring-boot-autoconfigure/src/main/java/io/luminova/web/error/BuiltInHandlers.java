package io.luminova.web.error;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.routing.RouteError;
import io.luminova.routing.table.Target;
import io.luminova.text.Wording;
import io.luminova.web.request.ApplicationWording;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.json.JsonMapper;

/**
 * Writes the answers of the built-in error handlers {@code problem}, {@code page} and {@code laravel}, when
 * {@code ErrorScopes} picks one. They answer in their own format whatever the request accepts, except that {@code page}
 * gives a client of JSON a problem document.
 */
final class BuiltInHandlers {
    private static final String PAGE = """
            <!doctype html>
            <html lang="%5$s">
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
    static void answer(
            Target.BuiltIn handler,
            RouteError error,
            @Nullable Supplier<Map<String, Object>> laravelBody,
            String instance,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Wording wording = ApplicationWording.ofRequest();
        if (!wording.settings().languages().isEmpty()) {
            vary(response, HttpHeaders.ACCEPT_LANGUAGE);
        }
        if (handler == Target.BuiltIn.PAGE) {
            vary(response, HttpHeaders.ACCEPT);
        }
        if (handler == Target.BuiltIn.LARAVEL) {
            Map<String, Object> body = laravelBody != null ? laravelBody.get() : Map.of("message", error.detail());
            write(MediaType.APPLICATION_JSON_VALUE, JsonMapper.shared().writeValueAsBytes(body), response);
        } else if (handler == Target.BuiltIn.PAGE && !asksForJsonAndNotHtml(request)) {
            write("text/html;charset=UTF-8", page(error, wording).getBytes(UTF_8), response);
        } else {
            byte[] problem = JsonMapper.shared().writeValueAsBytes(problem(error, instance));
            write(MediaType.APPLICATION_PROBLEM_JSON_VALUE, problem, response);
        }
    }

    private static void vary(HttpServletResponse response, String header) {
        if (response.getHeaders(HttpHeaders.VARY).stream()
                .flatMap(value -> Stream.of(value.split(",")))
                .noneMatch(named -> named.strip().equalsIgnoreCase(header))) {
            response.addHeader(HttpHeaders.VARY, header);
        }
    }

    /** The wildcard for all types asks for neither: browsers and JSON clients both send it beside what they want. */
    private static boolean asksForJsonAndNotHtml(HttpServletRequest request) {
        List<MediaType> asked;
        try {
            asked = MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT))).stream()
                    .filter(type -> !type.isWildcardType() && type.getQualityValue() > 0)
                    .toList();
        } catch (InvalidMediaTypeException malformed) {
            return false;
        }
        return asked.stream()
                        .anyMatch(type -> type.getSubtype().equals("json") || "json".equals(type.getSubtypeSuffix()))
                && asked.stream()
                        .noneMatch(type -> type.includes(MediaType.TEXT_HTML)
                                || type.equalsTypeAndSubtype(MediaType.APPLICATION_XHTML_XML));
    }

    private static void write(String type, byte[] body, HttpServletResponse response) throws IOException {
        response.setContentType(type);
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

    private static String page(RouteError error, Wording wording) {
        String explanation = error.violations().isEmpty()
                ? "<p>" + escape(error.detail()) + "</p>"
                : error.violations().stream()
                        .map(violation -> "<li>" + escape(violation.message()) + "</li>")
                        .collect(Collectors.joining("", "<ul>", "</ul>"));
        return PAGE.formatted(
                error.status(),
                escape(title(error, wording)),
                explanation,
                escape(error.method() + " " + error.path()),
                escape(wording.text("luminova.error.language")));
    }

    /** A rare status has its name only in English. */
    private static String title(RouteError error, Wording wording) {
        String title = wording.find("luminova.error.title." + error.status());
        if (title != null) {
            return title;
        }
        return wording.text("luminova.error.language").equals("en")
                ? error.title()
                : wording.text("luminova.error.title.other");
    }

    private static String escape(String text) {
        return HtmlUtils.htmlEscape(text, UTF_8.name());
    }
}
