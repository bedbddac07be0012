package io.luminova.web.throttle;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.http.converter.HttpMessageConverter;

/**
 * How the application's handlers read a body, so that a limit by {@code input.<field>} reads it alike.
 *
 * @param validate the annotation that, like {@code @RequestBody}, fills a parameter from the body
 */
public record BodyReading(Supplier<List<HttpMessageConverter<?>>> converters, Class<? extends Annotation> validate) {}
