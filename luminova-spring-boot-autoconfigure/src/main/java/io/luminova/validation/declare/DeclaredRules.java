package io.luminova.validation.declare;

import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSyntaxException;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.bridge.FieldConverter;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.engine.FieldRules;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.engine.Schema;
import io.luminova.validation.rule.parse.FieldDefinition;
import io.luminova.validation.rule.parse.InvalidRuleException;
import io.luminova.validation.rule.value.BeanProperties;
import jakarta.validation.Constraint;
import jakarta.validation.groups.Default;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles {@link Rules} and {@link Validate} annotations as one application means them, and finds its named sets.
 * {@code RuleSets} makes it. The constraint validators, the start-up checks and the web layer ask it.
 */
public final class DeclaredRules {
    public static final String NO_OTHER_FIELD =
            "It reads another field, so it must stand directly on a property of a class with @Validate.";

    private final Extensions extensions;
    private final int maxViolations;
    private final NamedSets sets;
    private final Function<RuleSet, CompiledSet> compiled;
    private final BiFunction<Map<String, @Nullable Object>, FieldConverter, Input> inputs;

    /** Finds a set, or throws {@link RuleSyntaxException} with the place that has named it. */
    @FunctionalInterface
    public interface NamedSets {
        RuleSet get(String name, String owner, String field);
    }

    /** The last two stand for a method and a constructor that the API does not show. */
    public DeclaredRules(
            Extensions extensions,
            int maxViolations,
            NamedSets sets,
            Function<RuleSet, CompiledSet> compiled,
            BiFunction<Map<String, @Nullable Object>, FieldConverter, Input> inputs) {
        this.extensions = extensions;
        this.maxViolations = maxViolations;
        this.sets = sets;
        this.compiled = compiled;
        this.inputs = inputs;
    }

    public Extensions extensions() {
        return extensions;
    }

    public int maxViolations() {
        return maxViolations;
    }

    public RuleSet named(String name, String owner, String field) {
        return sets.get(name, owner, field);
    }

    /** What each field of a named set says. */
    public Map<String, RuleOutline> outlinesOf(String set) {
        return compiled.apply(named(set, "", "")).outlines();
    }

    /** What a rule string says in this application. */
    public RuleOutline outlineOf(String rules) {
        return RuleOutline.of(rules, extensions);
    }

    /** A named set, for the properties of a class. */
    public Schema onClass(String set, Class<?> type) {
        return compiled.apply(named(set, type.getName(), "")).forClass(type);
    }

    public Input newInput(Map<String, @Nullable Object> data, FieldConverter converter) {
        return inputs.apply(data, converter);
    }

    static RuleSyntaxException mistake(String owner, String field, InvalidRuleException invalid) {
        RuleSyntaxException mistake = new RuleSyntaxException(
                owner, field, invalid.rule(), invalid.field().rules(), invalid.offset() + 1, invalid.problem());
        if (invalid.getCause() != null) {
            mistake.initCause(invalid.getCause());
        }
        return mistake;
    }

    /** Compiles the annotation for one value. */
    public FieldRules compile(Rules rules, String owner, String field) {
        try {
            return FieldRules.ofValue(definition(rules, owner, field), extensions);
        } catch (InvalidRuleException e) {
            throw mistake(owner, field, e);
        }
    }

    /** The rules of a class's properties that read another field and that this annotation is responsible for. */
    public Schema acrossFields(Class<?> type, Validate validate) {
        List<FieldDefinition> fields = new ArrayList<>();
        for (Property property : propertiesOf(type)) {
            for (Rules rules : rulesOn(property.element())) {
                // The others are given too: a comparison reads the other field in its own date format.
                if (covers(validate, rules)) {
                    fields.add(definition(rules, type.getName(), property.name()));
                }
            }
        }
        return CompiledSet.compile(type.getName(), () -> Schema.acrossFields(type, fields, extensions));
    }

    /** The annotation's rules for one property of a class, or for a path such as {@code tags.*}. */
    public Schema onProperty(Rules rules, Class<?> type, String path) {
        return CompiledSet.compile(
                type.getName(),
                () -> Schema.ofBeans(type, List.of(definition(rules, type.getName(), path)), extensions));
    }

    public void verify(Class<?> type) {
        String owner = type.getName();
        List<Validate> validates = validatesOf(type);
        for (Property property : propertiesOf(type)) {
            for (Rules rules : rulesOn(property.element())) {
                refuseUnless(isCovered(rules, validates), rules, owner, property.name(), missingValidate(rules));
            }
            verifyParts(property.type(), owner, property.name());
        }
        for (Validate validate : validates) {
            acrossFields(type, validate);
            if (!validate.value().isEmpty()) {
                onClass(validate.value(), type);
            }
        }
    }

    public void verify(Method method) {
        for (Parameter parameter : method.getParameters()) {
            String owner = method.getDeclaringClass().getName() + "." + method.getName();
            for (Rules rules : rulesOn(parameter)) {
                refuseUnless(false, rules, owner, parameter.getName(), NO_OTHER_FIELD);
            }
            verifyParts(parameter.getAnnotatedType(), owner, parameter.getName());
            Validate validate = parameter.getAnnotation(Validate.class);
            if (validate != null && !validate.value().isEmpty()) {
                named(validate.value(), owner, parameter.getName());
            }
        }
    }

    private void verifyParts(AnnotatedType type, String owner, String field) {
        AnnotatedType[] parts = {};
        if (type instanceof AnnotatedParameterizedType generic) {
            parts = generic.getAnnotatedActualTypeArguments();
        } else if (type instanceof AnnotatedWildcardType wildcard) {
            parts = wildcard.getAnnotatedUpperBounds();
        }
        for (AnnotatedType part : parts) {
            rulesOn(part).forEach(rules -> refuseUnless(false, rules, owner, field, NO_OTHER_FIELD));
            verifyParts(part, owner, field);
        }
    }

    /** Compiles the rules, and refuses one that reads another field where nothing would run it. */
    public void refuseUnless(boolean mayReadOthers, Rules rules, String owner, String field, String problem) {
        Optional<RuleOutline.Entry> reading =
                compile(rules, owner, field).outline().readingOtherField();
        if (reading.isPresent() && !mayReadOthers) {
            throw new RuleSyntaxException(
                    owner,
                    field,
                    reading.get().name(),
                    rules.value(),
                    reading.get().offset() + 1,
                    problem);
        }
    }

    private static String missingValidate(Rules rules) {
        return "It reads another field, which needs @Validate on the class"
                + (rules.groups().length == 0 ? "." : ", with the same groups.");
    }

    /** A class's validator is not told the current group, so it may run only rules that are in all of its own. */
    private static boolean covers(Validate validate, Rules rules) {
        return groups(rules.groups()).containsAll(groups(validate.groups()));
    }

    private static boolean isCovered(Rules rules, List<Validate> validates) {
        return validates.stream()
                .filter(validate -> covers(validate, rules))
                .flatMap(validate -> groups(validate.groups()).stream())
                .collect(Collectors.toSet())
                .containsAll(groups(rules.groups()));
    }

    private static List<Class<?>> groups(Class<?>[] groups) {
        return groups.length == 0 ? List.of(Default.class) : List.of(groups);
    }

    private static FieldDefinition definition(Rules rules, String owner, String field) {
        Map<String, String> messages = new LinkedHashMap<>();
        if (!rules.message().isEmpty()) {
            RuleOutline.of(rules.value()).rules().forEach(rule -> messages.put(rule.name(), rules.message()));
        }
        for (String message : rules.messages()) {
            int equals = message.indexOf('=');
            if (equals < 0) {
                throw new RuleSyntaxException(
                        owner, field, "The message '" + message + "' must have the form rule=text.");
            }
            messages.put(
                    message.substring(0, equals), message.substring(equals + 1).strip());
        }
        return new FieldDefinition(field, rules.value(), messages);
    }

    /** Those on the element, and those that its other constraints are composed of. */
    private static List<Rules> rulesOn(AnnotatedElement element) {
        List<Rules> found = new ArrayList<>(List.of(element.getDeclaredAnnotationsByType(Rules.class)));
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            if (annotation.annotationType().isAnnotationPresent(Constraint.class)) {
                found.addAll(rulesOn(annotation.annotationType()));
            }
        }
        return found;
    }

    private static List<Validate> validatesOf(Class<?> type) {
        List<Validate> found = new ArrayList<>(List.of(type.getDeclaredAnnotationsByType(Validate.class)));
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .forEach(parent -> found.addAll(validatesOf(parent)));
        return found;
    }

    private static List<Property> propertiesOf(Class<?> type) {
        List<Property> properties = new ArrayList<>();
        for (Class<?> owner = type; owner != null && BeanProperties.isBean(owner); owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    properties.add(new Property(field.getName(), field, field.getAnnotatedType()));
                }
            }
        }
        if (BeanProperties.isBean(type)) {
            for (Method getter : BeanProperties.gettersOf(type)) {
                properties.add(
                        new Property(BeanProperties.propertyOf(getter), getter, getter.getAnnotatedReturnType()));
            }
        }
        return properties;
    }

    private record Property(String name, AnnotatedElement element, AnnotatedType type) {}
}
