package io.luminova.validation.web;

import io.luminova.validation.RuleSet;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.web.error.UnreadableInputException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.RequestPartServletServerHttpRequest;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;
import tools.jackson.core.JsonToken;

/**
 * Reads what a request brings for one parameter: its JSON, through the application's {@link RequestBodyAdvice}; its form
 * with any files; or, when it has no body, its query. {@link ValidateArgumentResolver} has one for each parameter.
 */
final class InputReader {
    private static final String BODY = InputReader.class.getName() + ".body";
    private static final String ACCEPTED =
            "Send application/json, application/x-www-form-urlencoded or multipart/form-data.";

    private final ValidatedParameter parameter;
    private final InputBinder binder;
    private final InputLimits limits;
    private final RequestBodyAdvice advice;
    private final JsonConverter usual;
    private final SingletonSupplier<FormReader> forms;

    /** Whether a form or query is refused, since it would pass by advice that was written for this body. */
    private final boolean onlyJson;

    InputReader(
            ValidatedParameter parameter,
            @Nullable RuleSet set,
            InputBinder binder,
            InputLimits limits,
            BodyAdviceBeans beans) {
        this.parameter = parameter;
        this.binder = binder;
        this.limits = limits;
        this.advice = binder.mvc().advice();
        this.usual = Objects.requireNonNull(binder.jsonConverter(readType(), MediaType.APPLICATION_JSON));
        this.onlyJson = parameter.parameter().hasParameterAnnotation(RequestBody.class)
                && beans.forParameter(parameter)
                        .anyMatch(bean -> BodyAdviceBeans.supports(bean, parameter, usual.chosen()));
        this.forms = SingletonSupplier.of(() -> new FormReader(
                set,
                parameter.isUntyped()
                        ? null
                        : binder.converter(usual.mapper())
                                .target(parameter.type().getType(), InputSource.FORM),
                usual.mapper(),
                limits));
    }

    private ResolvableType readType() {
        return parameter.isUntyped() ? ResolvableType.forClass(Map.class) : parameter.type();
    }

    /** Null if the parameter is for an optional part that is not there. */
    @Nullable
    Submitted read(HttpServletRequest request) throws MissingServletRequestPartException {
        try {
            return parameter.part() != null ? readPart(request, parameter.part()) : readRequest(request);
        } catch (IOException e) {
            throw new UnreadableInputException(HttpStatus.BAD_REQUEST, "The body broke off before its end.", e);
        }
    }

    private Submitted readRequest(HttpServletRequest request) throws IOException {
        MediaType type = contentType(request.getContentType());
        boolean multipart = type.isCompatibleWith(MediaType.MULTIPART_FORM_DATA) && type.isConcrete();
        if (!multipart) {
            // Files have their own limit.
            limits.checkBytes(request.getContentLengthLong());
        }
        if (multipart || type.equalsTypeAndSubtype(MediaType.APPLICATION_FORM_URLENCODED)) {
            refuseIfOnlyJson();
            return form(
                    multipart
                            ? forms.obtain().readMultipart(request)
                            : forms.obtain().readForm(request, type.getCharset()));
        }
        byte[] bytes = bodyOf(request, limits);
        JsonConverter converter = converterFor(type);
        if (converter == null && bytes.length > 0) {
            throw unsupported("The body", request.getContentType(), type, ACCEPTED);
        }
        Submitted json = converter == null
                ? null
                : readJson(
                        new BodyBytes(
                                bytes, SingletonSupplier.of(() -> new ServletServerHttpRequest(request).getHeaders())),
                        type,
                        converter);
        if (json != null) {
            return json;
        }
        refuseIfOnlyJson();
        return form(forms.obtain().readQuery(request));
    }

    /** A body can be read only once, so it is kept for other parameters and for guards. */
    static byte[] bodyOf(HttpServletRequest request, InputLimits limits) throws IOException {
        if (request.getAttribute(BODY) instanceof byte[] earlier) {
            return earlier;
        }
        byte[] bytes = limits.readAll(request.getInputStream(), request.getContentLengthLong());
        request.setAttribute(BODY, bytes);
        return bytes;
    }

    private @Nullable Submitted readPart(HttpServletRequest request, RequestPart part)
            throws IOException, MissingServletRequestPartException {
        String name = part.name().isEmpty() ? part.value() : part.name();
        name = name.isEmpty() ? parameter.parameter().getParameter().getName() : name;
        HttpInputMessage message;
        try {
            message = new RequestPartServletServerHttpRequest(request, name);
        } catch (MissingServletRequestPartException | MultipartException absent) {
            if (part.required() && !parameter.parameter().isOptional()) {
                throw absent;
            }
            return null;
        }
        String header = message.getHeaders().getFirst(HttpHeaders.CONTENT_TYPE);
        MediaType type = contentType(header);
        JsonConverter converter = converterFor(type);
        if (converter == null) {
            throw unsupported("The part " + name, header, type, "Send it as application/json.");
        }
        try (InputStream content = message.getBody()) {
            Submitted json = readJson(new BodyBytes(limits.readAll(content, -1), message::getHeaders), type, converter);
            if (json == null && part.required()) {
                throw new MissingServletRequestPartException(name);
            }
            return json;
        }
    }

    private @Nullable JsonConverter converterFor(MediaType type) {
        return type.equalsTypeAndSubtype(MediaType.APPLICATION_JSON) ? usual : binder.jsonConverter(readType(), type);
    }

    /** Null if the body holds nothing but white space. */
    private @Nullable Submitted readJson(BodyBytes sent, MediaType type, JsonConverter converter) throws IOException {
        MethodParameter declared = parameter.parameter();
        Type target = parameter.type().getType();
        if (sent.bytes().length == 0) {
            // Advice may refuse an empty body. One that it supplies would pass by the rules, so the query is read all
            // the same.
            advice.handleEmptyBody(null, sent, declared, target, converter.chosen());
            return null;
        }
        HttpInputMessage body = advice.beforeBodyRead(sent, declared, target, converter.chosen());
        boolean same = body instanceof BodyBytes;
        MediaType media =
                same ? type : Objects.requireNonNullElse(body.getHeaders().getContentType(), type);
        boolean wrapped = !parameter.isUntyped()
                && converter.mapper().deserializationConfig().useRootWrapping();
        Object value = new JsonBody(converter.mapper(), limits)
                .read(
                        same ? sent.bytes() : limits.readAll(body.getBody(), -1),
                        media.getCharset(),
                        parameter.isList() && !wrapped ? JsonToken.START_ARRAY : JsonToken.START_OBJECT);
        value = value != null && wrapped ? unwrapped(value, converter) : value;
        return value == null ? null : new Submitted(value, converter, hintsFor(converter), body);
    }

    private Object unwrapped(Object body, JsonConverter converter) {
        String root = binder.converter(converter.mapper())
                .target(parameter.type().getType(), InputSource.MAP)
                .rootName();
        Object inner = body instanceof Map<?, ?> map && map.size() == 1 ? map.get(root) : null;
        if (inner == null || !(parameter.isList() ? inner instanceof List : inner instanceof Map)) {
            throw new UnreadableInputException(
                    HttpStatus.BAD_REQUEST, "The body must be an object whose only name is \"" + root + "\".");
        }
        return inner;
    }

    private Submitted form(Map<String, @Nullable Object> fields) {
        return new Submitted(fields, usual, hintsFor(usual), null);
    }

    /** Asked for a form too, so that it cannot set what a view keeps out of JSON. */
    private @Nullable Map<String, Object> hintsFor(JsonConverter converter) {
        return parameter.isUntyped()
                ? null
                : advice.determineReadHints(
                        parameter.parameter(), parameter.type().getType(), converter.hinted());
    }

    /** What the application's advice makes of the object, or of the map, that was read of a JSON body. */
    Object afterRead(Object read, Submitted sent) {
        return sent.body() == null
                ? read
                : advice.afterBodyRead(
                        read,
                        sent.body(),
                        parameter.parameter(),
                        parameter.type().getType(),
                        sent.converter().chosen());
    }

    private void refuseIfOnlyJson() {
        if (onlyJson) {
            throw new UnreadableInputException(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE, "The request needs a body of type application/json.");
        }
    }

    private static UnreadableInputException unsupported(
            String what, @Nullable String header, MediaType type, String advice) {
        String named = StringUtils.hasText(header)
                ? " is of type " + type.getType() + "/" + type.getSubtype()
                : " has no Content-Type";
        return new UnreadableInputException(HttpStatus.UNSUPPORTED_MEDIA_TYPE, what + named + ". " + advice);
    }

    private static MediaType contentType(@Nullable String header) {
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
