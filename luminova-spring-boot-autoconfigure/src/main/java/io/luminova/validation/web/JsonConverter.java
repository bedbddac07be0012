package io.luminova.validation.web;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import tools.jackson.databind.json.JsonMapper;

/**
 * The message converter that Spring would read one type of JSON body with. Spring's own converter for Jackson 3 does no
 * more than call its mapper, so the accepted data goes straight to that mapper, which can then also be given a file or a
 * date that a rule has read. A subclass with reading code of its own is handed the accepted data as a body.
 *
 * @param chosen what Spring has chosen, which advice is told of
 * @param reader that converter, if it has reading code of its own
 */
record JsonConverter(
        Class<? extends HttpMessageConverter<?>> chosen,
        @Nullable AbstractJacksonHttpMessageConverter<?> reader,
        JsonMapper mapper) {

    private static final Set<String> READING = Set.of("read", "readInternal", "customizeReader", "getJavaType");

    /** Null if the converter is not one of Jackson 3 for JSON. */
    static @Nullable JsonConverter of(@Nullable HttpMessageConverter<?> converter, Class<?> type, MediaType media) {
        if (!(converter instanceof AbstractJacksonHttpMessageConverter<?> jackson)) {
            return null;
        }
        Object mapper = jackson.getMappersForType(type).entrySet().stream()
                .filter(registered -> registered.getKey().includes(media))
                .<Object>map(Map.Entry::getValue)
                .findFirst()
                .orElse(jackson.getMapper());
        return mapper instanceof JsonMapper json
                ? new JsonConverter(classOf(converter), hasOwnReading(converter.getClass()) ? jackson : null, json)
                : null;
    }

    /** For JSON that no converter of Jackson 3 reads. {@link HandlerWarnings} tells of that at start-up. */
    static JsonConverter inPlaceOf(@Nullable HttpMessageConverter<?> converter, JsonMapper mapper) {
        return new JsonConverter(
                converter == null ? JacksonJsonHttpMessageConverter.class : classOf(converter), null, mapper);
    }

    @SuppressWarnings("unchecked") // getClass loses the type argument.
    private static Class<? extends HttpMessageConverter<?>> classOf(HttpMessageConverter<?> converter) {
        return (Class<? extends HttpMessageConverter<?>>) converter.getClass();
    }

    private static boolean hasOwnReading(Class<?> converter) {
        return converter != AbstractJacksonHttpMessageConverter.class
                && (Stream.of(converter.getDeclaredMethods()).anyMatch(method -> READING.contains(method.getName()))
                        || hasOwnReading(converter.getSuperclass()));
    }

    /** The class that advice is asked for hints with. Only a converter of Spring's newer kind takes any. */
    @SuppressWarnings("unchecked") // Checked in the same line.
    Class<? extends SmartHttpMessageConverter<?>> hinted() {
        return AbstractJacksonHttpMessageConverter.class.isAssignableFrom(chosen)
                ? (Class<? extends SmartHttpMessageConverter<?>>) chosen
                : JacksonJsonHttpMessageConverter.class;
    }
}
