package io.luminova.validation.convert;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.luminova.validation.rule.value.BeanProperties;
import java.lang.reflect.Constructor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;

/**
 * Has the mapper for forms make a JavaBean as Spring's binder does: by its constructor without arguments, and its setters.
 * Jackson would take one with all arguments, as Lombok adds it, and so lose the initial value of each field that is not sent.
 */
final class BeanConstructors extends NopAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @Override
    public JsonCreator.@Nullable Mode findCreatorAnnotation(MapperConfig<?> config, Annotated annotated) {
        return annotated.getAnnotated() instanceof Constructor<?> constructor
                        && constructor.getParameterCount() > 1
                        && Stream.of(constructor.getParameterAnnotations()).allMatch(given -> given.length == 0)
                        && isJavaBean(constructor.getDeclaringClass())
                ? JsonCreator.Mode.DISABLED
                : null;
    }

    private static boolean isJavaBean(Class<?> type) {
        return BeanProperties.isBean(type)
                && !KotlinDetector.isKotlinType(type)
                && ClassUtils.hasConstructor(type)
                && Stream.of(BeanUtils.getPropertyDescriptors(type))
                        .anyMatch(property -> property.getWriteMethod() != null);
    }
}
