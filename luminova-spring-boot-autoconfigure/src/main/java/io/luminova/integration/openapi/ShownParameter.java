package io.luminova.integration.openapi;

import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.context.request.WebRequest;

/**
 * A copy of a handler's parameter for springdoc, with the type and annotations that make it describe the parameter
 * rightly.
 */
final class ShownParameter extends MethodParameter {
    private final Class<?> type;
    private final Type genericType;
    private final Annotation[] annotations;

    private ShownParameter(MethodParameter original, Class<?> type, Type genericType, Annotation... annotations) {
        super(original);
        this.type = type;
        this.genericType = genericType;
        this.annotations = annotations;
    }

    /** A copy of the parameter that springdoc leaves out of the document. */
    static MethodParameter hidden(MethodParameter original) {
        return new ShownParameter(original, WebRequest.class, WebRequest.class);
    }

    static MethodParameter retyped(MethodParameter original, Class<?> type) {
        return new ShownParameter(original, type, type, original.getParameterAnnotations());
    }

    /** A copy with this annotation in place of those that tell Spring where the value comes from. */
    static <A extends Annotation> MethodParameter boundBy(
            MethodParameter original, Class<A> binding, Map<String, Object> attributes) {
        Annotation[] annotations = Stream.concat(
                        Stream.of(original.getParameterAnnotations()).filter(other -> !isBinding(other)),
                        Stream.of(MergedAnnotation.of(binding, attributes).synthesize()))
                .toArray(Annotation[]::new);
        return new ShownParameter(
                original, original.getParameterType(), original.getGenericParameterType(), annotations);
    }

    static boolean isBinding(Annotation annotation) {
        return annotation.annotationType().getPackageName().equals(RequestParam.class.getPackageName());
    }

    @Override
    public Class<?> getParameterType() {
        return type;
    }

    @Override
    public Type getGenericParameterType() {
        return genericType;
    }

    @Override
    public Annotation[] getParameterAnnotations() {
        return annotations.clone();
    }
}
