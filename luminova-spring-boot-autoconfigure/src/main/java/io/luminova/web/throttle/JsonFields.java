package io.luminova.web.throttle;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.lang.reflect.AnnotatedElement;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.BindParam;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads the values of some fields from a body, token by token, so that a repeated key shows each of its values. The
 * parser is that of the application's converter, and so accepts what the handler's will.
 *
 * @param names paths, as {@link InputValues#plain} gives them
 */
record JsonFields(Set<String> names, List<HttpMessageConverter<?>> converters, Consumer<String> found) {

    /** The name of a property, and those that annotations give it. */
    static List<String> namesOf(String name, AnnotatedElement property) {
        List<String> names = new ArrayList<>(List.of(name));
        Optional.ofNullable(property.getAnnotation(JsonProperty.class)).ifPresent(given -> names.add(given.value()));
        Optional.ofNullable(property.getAnnotation(JsonSetter.class)).ifPresent(given -> names.add(given.value()));
        Optional.ofNullable(property.getAnnotation(BindParam.class)).ifPresent(given -> names.add(given.value()));
        Optional.ofNullable(property.getAnnotation(JsonAlias.class))
                .ifPresent(given -> Collections.addAll(names, given.value()));
        return names;
    }

    /**
     * False if the body is empty, or only null.
     *
     * @param part the name of the part that it is, which a path may start with
     */
    boolean read(InputStream body, @Nullable String contentType, String part) {
        try {
            MediaType type = contentType == null ? MediaType.APPLICATION_JSON : MediaType.parseMediaType(contentType);
            Charset charset = type.getCharset();
            ObjectMapper mapper = mapperFor(type);
            // Jackson finds out by itself which encoding of Unicode it is.
            try (JsonParser parser = charset == null || charset.name().startsWith("UTF-")
                    ? mapper.createParser(body)
                    : mapper.createParser(new InputStreamReader(body, charset))) {
                JsonToken first = parser.nextToken();
                boolean wrapped = mapper.deserializationConfig().useRootWrapping();
                if (wrapped && first == JsonToken.START_OBJECT && parser.nextToken() == JsonToken.PROPERTY_NAME) {
                    parser.nextToken();
                }
                if (first == null || first == JsonToken.VALUE_NULL) {
                    return false;
                }
                readValue(parser, "", part);
            }
        } catch (JacksonException | InvalidMediaTypeException unreadable) {
            found.accept("");
        }
        return true;
    }

    private void readValue(JsonParser parser, String path, String part) {
        if (names.stream().noneMatch(name -> name.startsWith(path) || name.startsWith(part + path))) {
            parser.skipChildren();
        } else if (parser.hasToken(JsonToken.START_OBJECT)) {
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                parser.nextToken();
                readValue(parser, path + InputValues.plain(name), part);
            }
        } else if (parser.hasToken(JsonToken.START_ARRAY)) {
            for (JsonToken next = parser.nextToken();
                    next != null && next != JsonToken.END_ARRAY;
                    next = parser.nextToken()) {
                readValue(parser, path, part);
            }
        } else if (names.contains(path) || names.contains(part + path)) {
            found.accept(parser.getValueAsString(""));
        }
    }

    private ObjectMapper mapperFor(MediaType type) {
        for (HttpMessageConverter<?> converter : converters) {
            if (converter instanceof AbstractJacksonHttpMessageConverter<?> jackson
                    && jackson.canRead(Map.class, type)) {
                return jackson.getMapper();
            }
        }
        return JsonMapper.shared();
    }
}
