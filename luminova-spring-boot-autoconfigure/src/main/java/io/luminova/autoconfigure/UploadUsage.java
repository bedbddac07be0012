package io.luminova.autoconfigure;

import io.luminova.upload.Uploader;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Tells whether an application uses uploads or routes. Only then does a 413 name the multipart limit. That error comes
 * before a handler is chosen, so the whole application is examined, at the first such error.
 */
final class UploadUsage {
    private UploadUsage() {}

    static boolean isPresent(ConfigurableListableBeanFactory beans, Environment environment) {
        return Binder.get(environment)
                        .bind(LuminovaUploadProperties.PREFIX, Bindable.mapOf(String.class, Object.class))
                        .isBound()
                || Arrays.stream(beans.getBeanNamesForType(Uploader.class))
                        .anyMatch(name -> beans.getDependentBeans(name).length > 0)
                || Arrays.stream(beans.getBeanDefinitionNames())
                        .map(name -> beans.getType(name, false))
                        .filter(Objects::nonNull)
                        .map(ClassUtils::getUserClass)
                        .flatMap(UploadUsage::methods)
                        .anyMatch(UploadUsage::isLuminovaHandler);
    }

    private static Stream<Method> methods(Class<?> type) {
        try {
            return Arrays.stream(ReflectionUtils.getAllDeclaredMethods(type));
        } catch (IllegalStateException mentionsMissingClass) {
            return Stream.empty();
        }
    }

    private static boolean isLuminovaHandler(Method method) {
        return Arrays.stream(method.getAnnotations())
                .map(annotation -> annotation.annotationType().getName())
                .anyMatch(annotation -> annotation.startsWith("io.luminova.routing.")
                        || (annotation.matches("org\\.springframework\\.web\\..*Mapping")
                                && method.toGenericString().contains("io.luminova.upload.Upload")));
    }
}
