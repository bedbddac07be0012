package io.luminova.validation.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.luminova.text.Spelling;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Rules;
import io.luminova.validation.convert.InputConverter.Destination;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.value.FieldPath;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Warns at start-up of declarations that work, but probably not as their author means them to. */
final class HandlerWarnings {
    private static final Log log = LogFactory.getLog(HandlerWarnings.class);

    private HandlerWarnings() {}

    /** For a parameter whose class is filled with the data of a named set. */
    static void ofSet(String name, RuleSet set, MethodParameter parameter, InputBinder binder) {
        ResolvableType type = ValidateArgumentResolver.typeOf(parameter);
        String target = type.toClass().getSimpleName() + " in "
                + parameter.getDeclaringClass().getName() + "."
                + parameter.getExecutable().getName();
        set.rules().forEach((field, rules) -> {
            RuleOutline outline = binder.outlineOf(rules);
            Destination destination = binder.converter()
                    .destinationOf(type.getType(), FieldPath.parse(field).steps());
            Class<?> property = destination.type();
            String subject = "Field '" + field + "' of rule set '" + name + "'";
            boolean meantToGo = field.endsWith("_confirmation")
                    || Stream.of("prohibited", "missing", "exclude").anyMatch(outline::has);
            if (property == null && !meantToGo) {
                log.warn(subject + " fits no property of " + target + ", so its value is checked and then dropped."
                        + Spelling.suggestion(destination.step(), destination.alternatives()));
            } else if (property != null
                    && property.isPrimitive()
                    && property != boolean.class
                    && outline.has("nullable")) {
                log.warn(subject + " is nullable, but its property of " + target + " is a primitive " + property
                        + ", which holds 0 in place of null. Use the wrapper class.");
            }
        });
    }

    /** For a parameter whose class has the rules itself. */
    static void ofOwnRules(MethodParameter parameter, InputBinder binder) {
        ReflectionUtils.doWithFields(parameter.getParameterType(), field -> {
            if (field.getAnnotationsByType(Rules.class).length > 0
                    && !field.isAnnotationPresent(JsonUnwrapped.class)
                    && binder.converter()
                                    .destinationOf(
                                            ValidateArgumentResolver.typeOf(parameter)
                                                    .getType(),
                                            List.of(field.getName()))
                                    .type()
                            == null) {
                log.warn(
                        "The JSON mapper does not fill "
                                + field.getDeclaringClass().getName() + "." + field.getName()
                                + ", so its rules never see what is sent for it. Give it a setter of its own name or @JsonProperty, or use a record.");
            }
        });
    }

    /** For a controller with a {@code @Validate} parameter, or advice that applies to one. */
    static void ofBinders(Class<?> owner) {
        for (Method method :
                MethodIntrospector.selectMethods(owner, RequestMappingHandlerAdapter.INIT_BINDER_METHODS)) {
            log.warn(
                    "The @InitBinder method " + owner.getName() + "." + method.getName()
                            + " does not apply to @Validate parameters, which no binder fills. Where its validators, editors or disallowed fields are needed, use @Valid.");
        }
    }

    /** For a field of a class that Spring binds, which leaves no trace of what was sent. */
    static void ofBound(Field field, InputBinder binder) {
        if (field.getType().isPrimitive()
                && Stream.of(field.getAnnotationsByType(Rules.class))
                        .anyMatch(rules -> binder.outlineOf(rules.value()).has("required"))) {
            log.warn("The rule required on " + field.getDeclaringClass().getName() + "." + field.getName()
                    + " cannot fail under @Valid, since a primitive " + field.getType() + " always has a value."
                    + " Use the wrapper class, or @Validate on the parameter.");
        }
    }
}
