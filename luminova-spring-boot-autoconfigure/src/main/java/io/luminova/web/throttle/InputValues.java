package io.luminova.web.throttle;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.text.FormEncoding;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.security.Principal;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.ui.Model;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.Errors;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Finds every value that a handler could get for one field, when a limit counts by {@code input.<field>}. It looks in the
 * query, a form, a JSON body or part, and the headers and URI variables that Spring's binder falls back on, under any
 * spelling of the key. What cannot be read may hold a value, and so adds the empty one.
 */
final class InputValues {

    private static final int MOST_FORM_BYTES = 2 << 20;
    private static final Pattern PUNCTUATION = Pattern.compile("\\[\\d*]|[^\\p{L}\\p{N}]");
    private static final List<Class<?>> WITHOUT_INPUT =
            List.of(ServletResponse.class, HttpSession.class, Errors.class, Model.class, Principal.class, Locale.class);

    /** Headers that Spring's binder leaves alone. Many clients send the same value in them. */
    private static final Pattern UNBOUND_HEADERS = Pattern.compile(
            "(?i)accept|authorization|connection|cookie|from|host|origin|priority|range|referer|upgrade");

    private final String field;
    private final List<HttpMessageConverter<?>> converters;
    private final Class<? extends Annotation> validate;
    private final Map<Method, Reading> readings = new ConcurrentHashMap<>();

    /**
     * How one handler takes its input.
     *
     * @param names those that the field may be sent under
     * @param bodyOnly whether it cannot see the query of a request that has a JSON body
     */
    private record Reading(Set<String> names, boolean bodyOnly) {}

    InputValues(String field, BodyReading bodies) {
        Assert.isTrue(
                ClassUtils.isPresent("tools.jackson.databind.json.JsonMapper", InputValues.class.getClassLoader()),
                "The limit counts by input, which is read with Jackson 3. Add spring-boot-starter-jackson.");
        this.field = field;
        this.converters = bodies.converters().get();
        this.validate = bodies.validate();
    }

    /** The same for {@code user.first_name}, {@code user[firstName]} and {@code User-First-Name[0]}. */
    static String plain(String name) {
        return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    Set<String> read(HttpServletRequest request, @Nullable Object handler) throws IOException {
        Reading reading = handler instanceof HandlerMethod method
                ? readings.computeIfAbsent(method.getMethod(), unused -> readingOf(method))
                : new Reading(Set.of(plain(field)), false);
        Set<String> values = new LinkedHashSet<>();
        Consumer<String> found = value -> {
            values.add(value);
            ClientKeys.refuseIfTooMany(values);
        };
        JsonFields json = new JsonFields(reading.names(), converters, found);
        String type = String.valueOf(request.getContentType()).toLowerCase(Locale.ROOT);
        long length = request.getContentLengthLong();
        if (type.startsWith("multipart/")) {
            readParts(request, reading, json, found);
        } else if (length == 0 || (length < 0 && request.getMethod().equals("GET"))) {
            // A guard cannot share the body of a GET that gives no length.
            if (request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null) {
                found.accept("");
            }
        } else if (type.startsWith(MediaType.APPLICATION_FORM_URLENCODED_VALUE)) {
            // Opened before the server parses it, so that a later guard still gets the exact bytes.
            InputStream form = request.getInputStream();
            if (!request.getMethod().equals("POST")) {
                readForm(form, reading, found);
            }
        } else if (json.read(request.getInputStream(), request.getContentType(), "") && reading.bodyOnly()) {
            return values;
        }
        request.getParameterMap().forEach((name, sent) -> {
            if (reading.names().contains(plain(name))) {
                Stream.of(sent).forEach(found);
            }
        });
        if (!reading.bodyOnly()) {
            readBinderFallbacks(request, reading, found);
        }
        return values;
    }

    /** Spring's binder fills a field that has no parameter from a URI variable or a header of its name. */
    private static void readBinderFallbacks(HttpServletRequest request, Reading reading, Consumer<String> found) {
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables) {
            variables.forEach((name, value) -> {
                if (value != null && reading.names().contains(plain(String.valueOf(name)))) {
                    found.accept(value.toString());
                }
            });
        }
        for (String name : Collections.list(request.getHeaderNames())) {
            if (reading.names().contains(plain(name))
                    && !UNBOUND_HEADERS.matcher(name).matches()) {
                Collections.list(request.getHeaders(name)).forEach(found);
            }
        }
    }

    /** A server parses only the form of a POST, and a handler may read another's by itself. */
    private static void readForm(InputStream form, Reading reading, Consumer<String> found) throws IOException {
        byte[] bytes = form.readNBytes(MOST_FORM_BYTES);
        try {
            for (FormEncoding.Field sent : FormEncoding.fields(new String(bytes, UTF_8))) {
                if (sent.assigned() && reading.names().contains(plain(FormEncoding.decode(sent.name(), UTF_8)))) {
                    found.accept(FormEncoding.decode(sent.value(), UTF_8));
                }
            }
        } catch (IllegalArgumentException wronglyEncoded) {
            found.accept("");
        }
        if (bytes.length == MOST_FORM_BYTES) {
            found.accept("");
        }
    }

    /** Plain fields are among the parameters. */
    private static void readParts(HttpServletRequest request, Reading reading, JsonFields json, Consumer<String> found)
            throws IOException {
        try {
            for (Part part : request.getParts()) {
                if (String.valueOf(part.getContentType())
                        .toLowerCase(Locale.ROOT)
                        .contains("json")) {
                    try (InputStream content = part.getInputStream()) {
                        json.read(content, part.getContentType(), plain(part.getName()));
                    }
                } else if (part.getSubmittedFileName() != null
                        && reading.names().contains(plain(part.getName()))) {
                    found.accept("");
                }
            }
        } catch (ServletException | IllegalStateException unparsed) {
            found.accept("");
        }
    }

    private Reading readingOf(HandlerMethod handler) {
        int dot = field.lastIndexOf('.') + 1;
        Set<String> names = new HashSet<>(Set.of(plain(field)));
        Consumer<List<String>> synonyms = all -> {
            if (all.stream().anyMatch(name -> plain(name).equals(plain(field.substring(dot))))) {
                all.stream()
                        .filter(name -> !name.isEmpty())
                        .forEach(name -> names.add(plain(field.substring(0, dot) + name)));
            }
        };
        boolean bodyOnly = handler.getMethodParameters().length > 0;
        Set<String> seen = new HashSet<>();
        for (MethodParameter parameter : handler.getMethodParameters()) {
            RequestParam query = parameter.getParameterAnnotation(RequestParam.class);
            if (query != null) {
                synonyms.accept(List.of(parameter.getParameter().getName(), query.name(), query.value()));
            }
            findSynonyms(ResolvableType.forMethodParameter(parameter), seen, synonyms);
            bodyOnly &= takesBody(parameter)
                    || WITHOUT_INPUT.stream().anyMatch(type -> type.isAssignableFrom(parameter.getParameterType()));
        }
        return new Reading(
                Set.copyOf(names),
                bodyOnly && Stream.of(handler.getMethodParameters()).anyMatch(this::takesBody));
    }

    private boolean takesBody(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(RequestBody.class)
                || (parameter.hasParameterAnnotation(validate) && parameter.getParameterAnnotations().length == 1);
    }

    /** The names that annotations give to each property of the application's classes. */
    private static void findSynonyms(ResolvableType type, Set<String> seen, Consumer<List<String>> synonyms) {
        Class<?> raw = type.toClass();
        if (!seen.add(type.toString())) {
            return;
        }
        Stream.of(type.getGenerics()).forEach(generic -> findSynonyms(generic, seen, synonyms));
        if (!RouteAnnotations.mayDeclare(raw)) {
            return;
        }
        try {
            ReflectionUtils.doWithFields(
                    raw,
                    property -> {
                        synonyms.accept(JsonFields.namesOf(property.getName(), property));
                        findSynonyms(ResolvableType.forField(property), seen, synonyms);
                    },
                    property -> !Modifier.isStatic(property.getModifiers()));
            ReflectionUtils.doWithMethods(
                    raw,
                    setter ->
                            synonyms.accept(JsonFields.namesOf(setter.getName().substring(3), setter)),
                    method -> method.getName().matches("[sg]et.+"));
            Stream.of(raw.getDeclaredConstructors())
                    .flatMap(constructor -> Stream.of(constructor.getParameters()))
                    .forEach(parameter -> synonyms.accept(JsonFields.namesOf(parameter.getName(), parameter)));
        } catch (IllegalStateException | TypeNotPresentException | LinkageError mentionsMissingClass) {
            // No input could be bound to such a class. It is part of a bean that the handler takes.
        }
    }
}
