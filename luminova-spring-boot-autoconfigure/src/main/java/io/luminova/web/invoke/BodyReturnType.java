package io.luminova.web.invoke;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.web.bind.annotation.ResponseBody;

/**
 * The return type of a method whose result is the body, as if it had {@link ResponseBody}. Spring's handlers then take
 * it for one, also behind a wrapper such as that of Spring HATEOAS.
 */
final class BodyReturnType extends MethodParameter {
    private static final ResponseBody MARK = AnnotationUtils.synthesizeAnnotation(ResponseBody.class);

    private final MethodParameter type;

    BodyReturnType(MethodParameter type) {
        this(type, type);
    }

    private BodyReturnType(MethodParameter copied, MethodParameter type) {
        super(copied);
        this.type = type;
    }

    @Override
    public <A extends Annotation> @Nullable A getMethodAnnotation(Class<A> annotation) {
        return annotation == ResponseBody.class ? annotation.cast(MARK) : type.getMethodAnnotation(annotation);
    }

    @Override
    public <A extends Annotation> boolean hasMethodAnnotation(Class<A> annotation) {
        return annotation == ResponseBody.class || type.hasMethodAnnotation(annotation);
    }

    @Override
    public @Nullable Method getMethod() {
        return type.getMethod();
    }

    @Override
    public Class<?> getContainingClass() {
        return type.getContainingClass();
    }

    @Override
    public Class<?> getParameterType() {
        return type.getParameterType();
    }

    @Override
    public Type getGenericParameterType() {
        return type.getGenericParameterType();
    }

    @Override
    public BodyReturnType clone() {
        return new BodyReturnType(this, type);
    }
}
