package io.luminova.validation.web;

import io.luminova.validation.rule.value.InputSource;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;
import tools.jackson.databind.json.JsonMapper;

/** Reads a request's JSON, its form with any files or, when it has no body, its query. */
final class InputReader {
    private static final String ATTRIBUTE = InputReader.class.getName();
    private static final String ACCEPTED =
            "Send application/json, application/x-www-form-urlencoded or multipart/form-data.";

    private final JsonBody json;
    private final InputLimits limits;

    /**
     * What a request brought.
     *
     * @param values gives them, when told which keys have a point in them
     */
    record Submitted(InputSource source, Function<Set<String>, Map<String, @Nullable Object>> values) {}

    InputReader(JsonMapper mapper, InputLimits limits) {
        this.json = new JsonBody(mapper, limits);
        this.limits = limits;
    }

    /** A body can be read only once, so the result is kept for other parameters and for middleware. */
    Submitted read(HttpServletRequest request) {
        if (request.getAttribute(ATTRIBUTE) instanceof Submitted earlier) {
            return earlier;
        }
        try {
            Submitted submitted = readFirst(request);
            request.setAttribute(ATTRIBUTE, submitted);
            return submitted;
        } catch (IOException e) {
            throw new UnreadableInputException(HttpStatus.BAD_REQUEST, "The body broke off before its end.", e);
        }
    }

    private Submitted readFirst(HttpServletRequest request) throws IOException {
        MediaType type = contentType(request);
        if (type.isCompatibleWith(MediaType.MULTIPART_FORM_DATA) && type.isConcrete()) {
            // Files have their own limit, so only the text counts.
            return form(withFiles(withoutQuery(parameters(request), request), request));
        }
        limits.checkBytes(request.getContentLengthLong());
        Charset charset = Objects.requireNonNullElse(type.getCharset(), StandardCharsets.UTF_8);
        if (type.equalsTypeAndSubtype(MediaType.APPLICATION_FORM_URLENCODED)) {
            return form(formFields(request, type.getCharset()));
        }
        InputStream body = limits.bound(request.getInputStream());
        if (type.getSubtype().equals("json") || "json".equals(type.getSubtypeSuffix())) {
            Map<String, @Nullable Object> object = json.read(body, request.getContentLengthLong(), charset);
            if (object != null) {
                return new Submitted(InputSource.MAP, keys -> object);
            }
        } else if (body.read() >= 0) {
            String named = StringUtils.hasText(request.getContentType())
                    ? "is of type " + type.getType() + "/" + type.getSubtype()
                    : "has no Content-Type";
            throw new UnreadableInputException(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE, "The body " + named + ". " + ACCEPTED);
        }
        return form(parameters(request));
    }

    private Submitted form(Map<String, ? extends List<?>> fields) {
        return new Submitted(InputSource.FORM, keys -> FormFields.nest(fields, keys, limits));
    }

    private static Map<String, List<?>> withFiles(Map<String, List<String>> texts, HttpServletRequest request) {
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
        }
        return fields;
    }

    private Map<String, List<String>> formFields(HttpServletRequest request, @Nullable Charset declared)
            throws IOException {
        if (declared != null) {
            // Boot's encoding filter has set UTF-8, whatever the client declared.
            request.setCharacterEncoding(declared.name());
        }
        // The container reads first, so that @RequestParam and views still find the fields. It leaves some methods'
        // bodies.
        Map<String, List<String>> parameters = parameters(request);
        Charset charset = Objects.requireNonNullElse(declared, StandardCharsets.UTF_8);
        byte[] unread = limits.bound(request.getInputStream()).readAllBytes();
        if (unread.length > 0) {
            return FormFields.decode(new String(unread, charset), charset, limits);
        }
        Map<String, List<String>> fields = withoutQuery(parameters, request);
        return fields.isEmpty() ? parameters : fields;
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

    private static Map<String, List<String>> parameters(HttpServletRequest request) {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        try {
            request.getParameterMap()
                    .forEach((name, values) -> parameters.put(
                            name,
                            Arrays.stream(values)
                                    .map(value -> Objects.toString(value, ""))
                                    .toList()));
        } catch (IllegalStateException refused) {
            throw RefusedParameters.describe(refused);
        }
        return parameters;
    }

    private static MediaType contentType(HttpServletRequest request) {
        String header = request.getContentType();
        if (MediaType.APPLICATION_JSON_VALUE.equals(header)) {
            return MediaType.APPLICATION_JSON;
        }
        try {
            return StringUtils.hasText(header) ? MediaType.parseMediaType(header) : MediaType.APPLICATION_OCTET_STREAM;
        } catch (InvalidMediaTypeException e) {
            throw new UnreadableInputException(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "The Content-Type is malformed or names an unknown charset. " + ACCEPTED,
                    e);
        }
    }
}
