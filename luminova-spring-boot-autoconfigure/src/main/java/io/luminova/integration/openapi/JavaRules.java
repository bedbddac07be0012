package io.luminova.integration.openapi;

import io.luminova.validation.Rules;
import io.luminova.validation.rule.engine.RuleOutline;
import io.swagger.v3.oas.models.media.Schema;
import jakarta.validation.groups.Default;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/**
 * The {@code @Rules} of a Java property or parameter, read in order to show them in its schema.
 *
 * @param own those for the value
 * @param items those for each element, if it is a list or map
 */
record JavaRules(ResolvableType type, List<ShownRules> own, List<ShownRules> items) {

    /** Reads the annotations of the declaration and of its type arguments. */
    static JavaRules of(Annotation[] annotations, AnnotatedType annotated, Function<String, RuleOutline> outlines) {
        ResolvableType type = ResolvableType.forType(annotated.getType());
        List<ShownRules> inner = List.of();
        if (annotated instanceof AnnotatedParameterizedType generic
                && generic.getAnnotatedActualTypeArguments().length > 0) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            AnnotatedType last = arguments[arguments.length - 1];
            if (type.toClass() == Optional.class) {
                return of(last.getAnnotations(), last, outlines).and(read(annotations, outlines), List.of());
            }
            inner = read(last.getAnnotations(), outlines);
        }
        return new JavaRules(type, read(annotations, outlines), inner);
    }

    /** A rule of another group does not hold for every use of the class. */
    static boolean holdsByDefault(Class<?>[] groups) {
        return groups.length == 0 || List.of(groups).contains(Default.class);
    }

    private static List<ShownRules> read(Annotation[] annotations, Function<String, RuleOutline> outlines) {
        return MergedAnnotations.from(annotations).stream(Rules.class)
                .filter(rules -> holdsByDefault(
                        rules.getRoot().getValue("groups", Class[].class).orElse(new Class<?>[0])))
                .map(rules -> ShownRules.of(outlines.apply(rules.getString("value"))))
                .distinct()
                .toList();
    }

    JavaRules and(List<ShownRules> moreOwn, List<ShownRules> moreItems) {
        return new JavaRules(
                type,
                Stream.concat(own.stream(), moreOwn.stream()).toList(),
                Stream.concat(items.stream(), moreItems.stream()).toList());
    }

    boolean isEmpty() {
        return own.isEmpty() && items.isEmpty();
    }

    /** Where Spring binds it, a primitive that was not sent is 0 or false, which counts as present. */
    boolean isRequired() {
        return !type.toClass().isPrimitive() && mustBeSent();
    }

    boolean mustBeSent() {
        return own.stream().anyMatch(ShownRules::mustBeSent);
    }

    boolean isNullable() {
        return !type.toClass().isPrimitive() && !own.isEmpty() && own.stream().allMatch(ShownRules::letsEmptyThrough);
    }

    void applyTo(Schema<?> schema, Schemas schemas) {
        if (!showsAsItIs(type, schema)) {
            return;
        }
        own.forEach(rules -> new RuleConstraints(schemas, rules).applyTo(schema, true));
        boolean map = Map.class.isAssignableFrom(type.toClass());
        ResolvableType itemType = map
                ? type.asMap().getGeneric(1)
                : type.isArray() ? type.getComponentType() : type.asCollection().getGeneric();
        Schema<?> item =
                map && schema.getAdditionalProperties() instanceof Schema<?> values ? values : schema.getItems();
        if (item != null && showsAsItIs(itemType, item)) {
            items.forEach(rules -> new RuleConstraints(schemas, rules).applyTo(item, true));
            if (!map) {
                own.forEach(rules -> new RuleConstraints(schemas, rules).applyToItems(item));
            }
        }
    }

    /** Whether the rules see what the client sends. They do not for bytes in Base64, say, or for a shared model. */
    private static boolean showsAsItIs(ResolvableType type, Schema<?> schema) {
        Class<?> java = ClassUtils.resolvePrimitiveIfNecessary(type.toClass());
        return switch (SchemaType.of(schema)) {
            case STRING ->
                CharSequence.class.isAssignableFrom(java)
                        || (java.isEnum()
                                && schema.getEnum() != null
                                && schema.getEnum().stream()
                                        .filter(Objects::nonNull)
                                        .allMatch(name -> Stream.of(java.getEnumConstants())
                                                .anyMatch(constant -> ((Enum<?>) constant)
                                                        .name()
                                                        .equals(name))));
            case INTEGER, NUMBER -> Number.class.isAssignableFrom(java);
            case BOOLEAN -> java == Boolean.class;
            case ARRAY -> java.isArray() || Collection.class.isAssignableFrom(java);
            case OBJECT -> Map.class.isAssignableFrom(java);
            case ANY -> false;
        };
    }
}
