package io.luminova.validation.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.luminova.text.Spelling;
import io.luminova.validation.Rules;
import io.luminova.validation.convert.BindingTarget;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.MethodIntrospector;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Warns at start-up of declarations that work, but probably not as their author means them to. */
final class HandlerWarnings {
    private static final Log log = LogFactory.getLog(HandlerWarnings.class);

    private HandlerWarnings() {}

    /** For a parameter whose class is filled with the data of a named set. */
    static void ofSet(String name, ValidatedParameter parameter, InputBinder binder) {
        BindingTarget type = binder.converter().target(parameter.type().getType(), InputSource.FORM);
        String target = parameter.objectType().getSimpleName() + " in " + parameter.place();
        binder.declared().outlinesOf(name).forEach((field, outline) -> {
            BindingTarget.Destination destination =
                    type.destinationOf(FieldPath.parse(field).steps());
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

    /** For a parameter whose class has the rules itself. A record's components are filled, so the mapper is not asked. */
    static void ofOwnRules(ValidatedParameter parameter, InputBinder binder) {
        Class<?> type = parameter.objectType();
        ReflectionUtils.doWithFields(type, field -> {
            if (!type.isRecord()
                    && field.getAnnotationsByType(Rules.class).length > 0
                    && !field.isAnnotationPresent(JsonUnwrapped.class)
                    && binder.converter()
                                    .target(type, InputSource.MAP)
                                    .destinationOf(List.of(field.getName()))
                                    .type()
                            == null) {
                log.warn(
                        "The JSON mapper does not fill "
                                + field.getDeclaringClass().getName() + "." + field.getName()
                                + ", so its rules never see what JSON has for it. Give it a setter of its own name or @JsonProperty, or use a record.");
            }
        });
    }

    /** For a field without {@code @Valid}, through which a validated class reaches one with rules. */
    static void ofUnreached(Field field, Class<?> ruled) {
        log.warn("The rules of " + ruled.getName() + " are not checked for "
                + field.getDeclaringClass().getName() + "." + field.getName()
                + ". Add @Valid to that property, or to the type of its items.");
    }

    /** For a parameter whose JSON the application reads with something else than Jackson 3. */
    static void ofConverter(ValidatedParameter parameter, Class<?> converter) {
        log.warn("@Validate reads JSON with Jackson 3, so the settings of " + converter.getName() + " do not apply in "
                + parameter.place() + ". Prefer Jackson 3, or use @Valid @RequestBody.");
    }

    /** For a parameter that takes forms too, under advice that sees only bodies of JSON. */
    static void ofAdvice(ValidatedParameter parameter, Class<?> advice) {
        log.warn(
                advice.getName() + " sees only JSON, and the @Validate parameter of " + parameter.place()
                        + " also takes a form or a query. If the advice must see all input, add @RequestBody to the parameter.");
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

    /** For a parameter whose name the model has before the handler runs. */
    static void ofModel(ValidatedParameter parameter, String source) {
        log.warn("The @Validate parameter of " + parameter.place() + " is a new object, and not the '"
                + parameter.formName() + "' of " + source
                + ". It lacks whatever the request does not send. To fill that object, use @Valid.");
    }

    /** For a field of a class that Spring binds, which leaves no trace of what was sent. */
    static void ofBound(Field field, InputBinder binder) {
        if (field.getType().isPrimitive()
                && Stream.of(field.getAnnotationsByType(Rules.class))
                        .anyMatch(rules ->
                                binder.declared().outlineOf(rules.value()).has("required"))) {
            log.warn("The rule required on " + field.getDeclaringClass().getName() + "." + field.getName()
                    + " cannot fail under @Valid, since a primitive " + field.getType() + " always has a value."
                    + " Use the wrapper class, or @Validate on the parameter.");
        }
    }
}
