package io.luminova.validation.web;

import io.luminova.validation.bridge.FieldNames;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.rule.value.FieldPath;
import java.lang.reflect.Field;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.BindParam;

/** What a form calls the properties of an object that Spring binds: their Java names, unless {@link BindParam} differs. */
record BoundNames(ResolvableType root) implements FieldNames {
    @Override
    public String nameOf(String javaPath) {
        String path = "";
        ResolvableType type = root;
        for (FieldPath.Step step : FieldPath.split(javaPath)) {
            Field field = step.item() ? null : ReflectionUtils.findField(type.toClass(), step.name());
            path = FieldPath.join(path, field == null ? step.name() : nameOf(field), step.item());
            type = field == null ? FieldPaths.elementOf(type) : ResolvableType.forField(field, type);
        }
        return path;
    }

    private static String nameOf(Field field) {
        BindParam renamed = Stream.of(field.getDeclaringClass().getDeclaredConstructors())
                .flatMap(constructor -> Stream.of(constructor.getParameters()))
                .filter(parameter ->
                        parameter.getName().equals(field.getName()) && parameter.isAnnotationPresent(BindParam.class))
                .map(parameter -> parameter.getAnnotation(BindParam.class))
                .findFirst()
                .orElse(field.getAnnotation(BindParam.class));
        return renamed == null || renamed.value().isEmpty() ? field.getName() : renamed.value();
    }
}
