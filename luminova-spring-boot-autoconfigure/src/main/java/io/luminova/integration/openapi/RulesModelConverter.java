package io.luminova.integration.openapi;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import io.luminova.validation.Validate;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.value.BeanProperties;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.converters.ConverterUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/**
 * Shows the {@code @Rules} of a class's properties, and the set that its {@code @Validate} names, in its schema.
 * springdoc calls it for each model.
 */
public final class RulesModelConverter implements ModelConverter {
    private final Function<String, Map<String, RuleOutline>> ruleSets;
    private final Function<String, RuleOutline> outlines;
    private final Schemas schemas;

    /** The first function gives a named set, and the second reads a rule string. */
    public RulesModelConverter(
            Function<String, Map<String, RuleOutline>> ruleSets,
            Function<String, RuleOutline> outlines,
            SpecVersion version) {
        this.ruleSets = ruleSets;
        this.outlines = outlines;
        this.schemas = new Schemas(version);
    }

    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        Schema<?> resolved = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
        if (resolved == null || type.getType() == null) {
            return resolved;
        }
        JavaType java = Json.mapper().constructType(type.getType());
        while (ConverterUtils.isResponseTypeWrapper(java.getRawClass()) && java.containedTypeCount() > 0) {
            java = java.containedType(0);
        }
        if (BeanProperties.isBean(java.getRawClass())) {
            Schema<?> model = Schemas.resolve(resolved, context.getDefinedModels());
            describe(java, model);
            // A subclass lists its own properties beside a reference to its parent.
            for (Schema<?> part : Schemas.parts(model)) {
                describe(java, part);
            }
        }
        return resolved;
    }

    private void describe(JavaType type, Schema<?> model) {
        Map<String, Schema<?>> properties = Schemas.properties(model);
        if (properties.isEmpty()) {
            return;
        }
        Class<?> owner = type.getRawClass();
        Map<String, ShownRules> setRules = setRules(owner);
        ObjectMapper mapper = Json.mapper();
        for (BeanPropertyDefinition property :
                mapper.getSerializationConfig().introspect(type).findProperties()) {
            List<JavaRules> declared = rulesOf(owner, property, setRules);
            String name = declared.stream().allMatch(JavaRules::isEmpty) ? null : nameIn(properties.keySet(), property);
            Schema<?> schema = name == null ? null : properties.get(name);
            if (name == null || schema == null) {
                continue;
            }
            declared.forEach(rules -> rules.applyTo(schema, schemas));
            if (declared.stream().anyMatch(JavaRules::isRequired)) {
                Schemas.require(model, name);
            } else if (!Schemas.requires(model, name) && declared.stream().anyMatch(JavaRules::isNullable)) {
                schemas.allowNull(schema);
            }
        }
    }

    /** Those of the model's properties that only a {@code @Validate} parameter finds missing. */
    List<String> requiredPrimitives(Class<?> owner, Set<String> names) {
        Map<String, ShownRules> setRules = setRules(owner);
        ObjectMapper mapper = Json.mapper();
        return mapper.getSerializationConfig().introspect(mapper.constructType(owner)).findProperties().stream()
                .filter(property -> rulesOf(owner, property, setRules).stream()
                        .anyMatch(rules -> rules.mustBeSent() && !rules.isRequired()))
                .map(property -> nameIn(names, property))
                .filter(Objects::nonNull)
                .toList();
    }

    private List<JavaRules> rulesOf(Class<?> owner, BeanPropertyDefinition property, Map<String, ShownRules> setRules) {
        String name = property.getInternalName();
        List<JavaRules> found = new ArrayList<>();
        Field field = ReflectionUtils.findField(owner, name);
        if (field != null) {
            found.add(JavaRules.of(field.getAnnotations(), field.getAnnotatedType(), outlines));
        }
        for (Method getter : BeanProperties.gettersOf(owner)) {
            if (BeanProperties.propertyOf(getter).equals(name)) {
                found.add(JavaRules.of(getter.getAnnotations(), getter.getAnnotatedReturnType(), outlines));
            }
        }
        if (!found.isEmpty()) {
            found.set(0, found.get(0).and(listOf(setRules.get(name)), listOf(setRules.get(name + ".*"))));
        }
        return found;
    }

    private static List<ShownRules> listOf(@Nullable ShownRules rules) {
        return rules == null ? List.of() : List.of(rules);
    }

    /** The rules of the sets that the class names, by the Java name of the property. */
    private Map<String, ShownRules> setRules(Class<?> owner) {
        Map<String, ShownRules> rules = new HashMap<>();
        MergedAnnotations.from(owner, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream(Validate.class)
                .map(MergedAnnotation::synthesize)
                .filter(validate -> !validate.value().isEmpty() && JavaRules.holdsByDefault(validate.groups()))
                .forEach(validate -> ShownRules.of(ruleSets.apply(validate.value()))
                        .forEach((field, shown) -> {
                            int end = field.contains(".") ? field.indexOf('.') : field.length();
                            rules.putIfAbsent(
                                    BeanProperties.resolve(owner, field.substring(0, end)) + field.substring(end),
                                    shown);
                        }));
        return rules;
    }

    /** The application's model resolver may have a naming strategy, such as snake case. */
    private static @Nullable String nameIn(Set<String> names, BeanPropertyDefinition property) {
        if (names.contains(property.getName())) {
            return property.getName();
        }
        return names.stream()
                .filter(name -> letters(name).equalsIgnoreCase(letters(property.getName())))
                .findFirst()
                .orElse(null);
    }

    private static String letters(String name) {
        return name.replaceAll("[_.-]", "");
    }
}
