package io.luminova.validation.web;

import io.luminova.validation.RuleSet;
import io.luminova.validation.convert.BindingTarget;
import io.luminova.web.error.RefusedParameters;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;
import org.springframework.web.servlet.HandlerMapping;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads a form or a query for {@link InputReader}. For a class, it adds what Spring's binder would: the markers of unticked
 * checkboxes, the route's captures, and a part that holds JSON.
 */
final class FormReader {
    private final @Nullable BindingTarget target;
    private final JsonMapper mapper;
    private final InputLimits limits;

    /** The keys such as {@code v1.0}. In any other name of a field, a point separates an object from its property. */
    private final Set<String> keysWithPoints;

    /** The target is null for an {@code Input} or a map. */
    FormReader(@Nullable RuleSet set, @Nullable BindingTarget target, JsonMapper mapper, InputLimits limits) {
        Stream<String> keys = set != null
                ? InputBinder.pathsOf(set).stream().flatMap(List::stream)
                : Objects.requireNonNull(target).properties().stream();
        this.target = target;
        this.mapper = mapper;
        this.limits = limits;
        this.keysWithPoints = keys.filter(key -> key.contains(".")).collect(Collectors.toSet());
    }

    Map<String, @Nullable Object> readQuery(HttpServletRequest request) {
        return nest(parameters(request), request);
    }

    Map<String, @Nullable Object> readForm(HttpServletRequest request, @Nullable Charset declared) throws IOException {
        if (declared != null) {
            // Boot's encoding filter has set UTF-8, whatever the client declared.
            request.setCharacterEncoding(declared.name());
        }
        // The container reads first, so that @RequestParam and views still find the fields. It leaves some methods'
        // bodies.
        Map<String, List<String>> parameters = parameters(request);
        Charset charset = Objects.requireNonNullElse(declared, StandardCharsets.UTF_8);
        byte[] unread = InputReader.bodyOf(request, limits);
        Map<String, List<String>> fields = withoutQuery(parameters, request);
        if (fields.isEmpty() && unread.length > 0) {
            fields = FormFields.decode(new String(unread, charset), charset, limits);
        }
        return nest(fields.isEmpty() ? parameters : fields, request);
    }

    Map<String, @Nullable Object> readMultipart(HttpServletRequest request) throws IOException {
        Map<String, List<String>> texts = withoutQuery(parameters(request), request);
        Map<String, List<?>> fields = new LinkedHashMap<>(texts);
        MultipartRequest form = MultipartResolutionDelegate.resolveMultipartRequest(new ServletWebRequest(request));
        if (form != null) {
            // Some forms put an empty hidden field before a file input.
            form.getMultiFileMap()
                    .forEach((name, files) -> fields.put(
                            name,
                            Stream.concat(
                                            texts.getOrDefault(name, List.of()).stream()
                                                    .filter(text -> !text.isEmpty()),
                                            files.stream())
                                    .toList()));
            for (Map.Entry<String, List<?>> field : fields.entrySet()) {
                String type = target == null ? null : form.getMultipartContentType(field.getKey());
                if (type != null
                        && type.matches("(?i)[^;]*[/+]json\\s*(;.*)?")
                        && destinationOf(field.getKey()).structured()) {
                    field.setValue(parsed(field.getValue()));
                }
            }
        }
        return nest(fields, request);
    }

    private List<@Nullable Object> parsed(List<?> parts) throws IOException {
        List<@Nullable Object> values = new ArrayList<>();
        for (Object part : parts) {
            try (InputStream content = part instanceof MultipartFile file
                    ? file.getInputStream()
                    : new ByteArrayInputStream(part.toString().getBytes(StandardCharsets.UTF_8))) {
                values.add(new JsonBody(mapper, limits).read(limits.readAll(content, -1), null, null));
            }
        }
        return values;
    }

    private Map<String, @Nullable Object> nest(Map<String, ? extends List<?>> sent, HttpServletRequest request) {
        Map<String, List<?>> fields = new LinkedHashMap<>(sent);
        if (target != null) {
            addFallbacks(fields, request);
        }
        return FormFields.nest(fields, keysWithPoints, limits);
    }

    /** In Spring's order: a capture, a default under {@code !name}, and the empty value for a marker {@code _name}. */
    private void addFallbacks(Map<String, List<?>> fields, HttpServletRequest request) {
        Map<String, List<?>> fallbacks = new LinkedHashMap<>();
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> captures) {
            captures.forEach((name, value) -> fallbacks.put(String.valueOf(name), Collections.singletonList(value)));
        }
        for (String prefix :
                List.of(WebDataBinder.DEFAULT_FIELD_DEFAULT_PREFIX, WebDataBinder.DEFAULT_FIELD_MARKER_PREFIX)) {
            fields.forEach((marked, values) -> {
                if (marked.startsWith(prefix) && marked.length() > 1 && !isProperty(destinationOf(marked))) {
                    String name = marked.substring(1);
                    fallbacks.putIfAbsent(
                            name,
                            prefix.equals(WebDataBinder.DEFAULT_FIELD_MARKER_PREFIX) ? emptyValueOf(name) : values);
                }
            });
        }
        fallbacks.keySet().removeIf(name -> !isProperty(destinationOf(name)));
        if (!fallbacks.isEmpty()) {
            NavigableSet<String> taken = new TreeSet<>();
            fields.keySet().stream()
                    .map(this::destinationOf)
                    .filter(sent -> sent.type() != null)
                    .forEach(sent -> taken.add(sent.path()));
            fallbacks.forEach((name, values) -> {
                String path = destinationOf(name).path();
                if (!taken.contains(path) && !hasPartOf(taken, path + ".") && !hasPartOf(taken, path + "[")) {
                    fields.put(name, values);
                    taken.add(path);
                }
            });
        }
    }

    private static boolean hasPartOf(NavigableSet<String> paths, String start) {
        String next = paths.ceiling(start);
        return next != null && next.startsWith(start);
    }

    private static boolean isProperty(BindingTarget.Destination destination) {
        return destination.type() != null && destination.step().isEmpty();
    }

    private List<?> emptyValueOf(String name) {
        Class<?> type = Objects.requireNonNullElse(destinationOf(name).type(), Object.class);
        Object empty = type == boolean.class || type == Boolean.class
                ? "0"
                : Map.class.isAssignableFrom(type)
                        ? Map.of()
                        : type.isArray() || Collection.class.isAssignableFrom(type) ? List.of() : null;
        return Collections.singletonList(empty);
    }

    private BindingTarget.Destination destinationOf(String name) {
        return Objects.requireNonNull(target).destinationOf(FormFields.stepsOf(name, keysWithPoints, limits));
    }

    /** The servlet API lists a name's query values first, then those of the body. */
    private Map<String, List<String>> withoutQuery(Map<String, List<String>> parameters, HttpServletRequest request) {
        Map<String, List<String>> query = FormFields.decode(
                Objects.requireNonNullElse(request.getQueryString(), ""), StandardCharsets.UTF_8, limits);
        Map<String, List<String>> fields = new LinkedHashMap<>();
        parameters.forEach((name, values) -> {
            int fromQuery = query.getOrDefault(name, List.of()).size();
            if (values.size() > fromQuery) {
                fields.put(name, values.subList(fromQuery, values.size()));
            }
        });
        // Neither a chunked body nor a multipart one declares the length of its text.
        limits.checkBytes(fields.values().stream()
                .flatMap(List::stream)
                .mapToLong(String::length)
                .sum());
        return fields;
    }

    /** By name and value, as Spring's binder asks. A wrapper that cleans values often leaves the map as it is. */
    private static Map<String, List<String>> parameters(HttpServletRequest request) {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        try {
            for (String name : Collections.list(request.getParameterNames())) {
                String[] values = request.getParameterValues(name);
                if (values != null) {
                    parameters.put(
                            name,
                            Arrays.stream(values)
                                    .map(value -> Objects.toString(value, ""))
                                    .toList());
                }
            }
        } catch (IllegalStateException refused) {
            throw RefusedParameters.describe(refused);
        }
        return parameters;
    }
}
