package io.luminova.validation.convert;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.luminova.validation.rule.value.BeanProperties;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.jsontype.NamedType;
import tools.jackson.databind.util.NameTransformer;

/** The properties that the application's mapper fills, under each name that input may give them. */
final class JsonProperties {
    /**
     * One property.
     *
     * @param name what the mapper calls it
     * @param steps its Java name, after those of the unwrapped properties that it is in
     * @param custom whether the application reads its value with code of its own
     */
    record Property(String name, List<String> steps, Class<?> owner, JavaType type, boolean custom) {
        String javaName() {
            return steps.get(steps.size() - 1);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    /** The properties of one class. */
    static final class Members {
        private final List<Property> all = new ArrayList<>();
        private final Map<String, Property> byName = new HashMap<>();
        private final Map<String, Property> byJavaName = new HashMap<>();
        private final Set<String> unwrapped = new HashSet<>();
        private final Map<String, JavaType> subtypes = new LinkedHashMap<>();
        private String typeProperty = "";
        private boolean takesAny;

        List<Property> all() {
            return all;
        }

        /** By the mapper's name or an alias, or else by the Java name, which {@code postal_code} spells too. */
        @Nullable
        Property find(String name) {
            Property exact = byName.get(name);
            if (exact != null) {
                return exact;
            }
            String camel = BeanProperties.camelCase(name);
            return byJavaName.getOrDefault(name, byName.getOrDefault(camel, byJavaName.get(camel)));
        }

        @Nullable
        Property ofJavaName(String name) {
            return byJavaName.get(name);
        }

        boolean isUnwrapped(String javaName) {
            return unwrapped.contains(javaName);
        }

        /** Whether a name that is no property has a use all the same. */
        boolean uses(String name) {
            return takesAny || name.equals(typeProperty);
        }
    }

    private final DeserializationConfig config;
    private final Predicate<JavaType> readAsBean;
    private final Map<JavaType, Members> known = new ConcurrentHashMap<>();
    private final Members none = new Members();

    JsonProperties(DeserializationConfig config, Predicate<JavaType> readAsBean) {
        this.config = config;
        this.readAsBean = readAsBean;
    }

    ZoneId zone() {
        return config.getTimeZone().toZoneId();
    }

    /** Null for a type that the mapper does not fill property by property. */
    @Nullable
    Members of(JavaType type) {
        Members members = known.computeIfAbsent(type, this::describe);
        return members.equals(none) ? null : members;
    }

    /** Those of the subtype that the input names, if it does. */
    @Nullable
    Members of(JavaType type, Map<?, ?> input) {
        Members members = of(type);
        JavaType subtype = members == null || members.subtypes.isEmpty()
                ? null
                : members.subtypes.get(String.valueOf(input.get(members.typeProperty)));
        return subtype == null ? members : of(subtype);
    }

    /** Also looks in the subtypes. */
    @Nullable
    Property find(Members members, String name) {
        return Stream.concat(
                        Stream.of(members), members.subtypes.values().stream().map(this::of))
                .filter(Objects::nonNull)
                .map(candidate -> candidate.find(name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private Members describe(JavaType type) {
        if (type.isContainerType() || !BeanProperties.isBean(type.getRawClass()) || !readAsBean.test(type)) {
            return none;
        }
        Members members = new Members();
        collect(members, type, NameTransformer.NOP, List.of());
        AnnotatedClass annotated = introspector().introspectClassAnnotations(type);
        JsonTypeInfo.Value typeInfo = config.getAnnotationIntrospector().findPolymorphicTypeInfo(config, annotated);
        if (typeInfo != null) {
            members.typeProperty = Stream.of(
                            typeInfo.getPropertyName(), typeInfo.getIdType().getDefaultPropertyName())
                    .filter(name -> name != null && !name.isEmpty())
                    .findFirst()
                    .orElse("");
            for (NamedType named : config.getSubtypeResolver().collectAndResolveSubtypesByTypeId(config, annotated)) {
                if (named.getType() != type.getRawClass() && type.isTypeOrSuperTypeOf(named.getType())) {
                    members.subtypes.put(
                            named.hasName() ? named.getName() : named.getType().getSimpleName(),
                            config.getTypeFactory().constructSpecializedType(type, named.getType()));
                }
            }
        }
        return members;
    }

    private void collect(Members members, JavaType type, NameTransformer naming, List<String> within) {
        AnnotationIntrospector annotations = config.getAnnotationIntrospector();
        BeanDescription bean = description(type);
        Set<String> ignored = bean.getIgnoredPropertyNames();
        members.takesAny |= bean.findAnySetterAccessor() != null;
        for (BeanPropertyDefinition definition : bean.findProperties()) {
            AnnotatedMember member = definition.getMutator();
            String javaName = javaNameOf(definition, type.getRawClass());
            if (member == null || ignored.contains(definition.getName()) || within.contains(javaName)) {
                continue;
            }
            List<String> steps =
                    Stream.concat(within.stream(), Stream.of(javaName)).toList();
            NameTransformer unwrapping = annotations.findUnwrappingNameTransformer(config, member);
            if (unwrapping != null) {
                members.unwrapped.add(String.join(".", steps));
                collect(
                        members,
                        definition.getPrimaryType(),
                        NameTransformer.chainedTransformer(naming, unwrapping),
                        steps);
                continue;
            }
            boolean custom = annotations.findDeserializer(config, member) != null
                    || annotations.findContentDeserializer(config, member) != null
                    || annotations.findDeserializationConverter(config, member) != null
                    || annotations.findDeserializationContentConverter(config, member) != null
                    // Its format may name a zone.
                    || (definition.getPrimaryType().isTypeOrSubTypeOf(Date.class)
                            && member.hasAnnotation(JsonFormat.class));
            Property property = new Property(
                    naming.transform(definition.getName()),
                    steps,
                    type.getRawClass(),
                    definition.getPrimaryType(),
                    custom);
            members.all.add(property);
            members.byName.put(property.name(), property);
            members.byJavaName.put(String.join(".", steps), property);
            if (within.isEmpty()) {
                members.byJavaName.putIfAbsent(definition.getInternalName(), property);
            }
            definition.findAliases().forEach(alias -> members.byName.putIfAbsent(alias.getSimpleName(), property));
        }
    }

    /** The field behind {@code setActive} may be {@code isActive}, as Lombok and the IDEs have it. */
    private static String javaNameOf(BeanPropertyDefinition definition, Class<?> owner) {
        String name = definition.getInternalName();
        String flag = "is" + StringUtils.capitalize(name);
        return ReflectionUtils.findField(owner, name) == null
                        && ReflectionUtils.findField(owner, flag, definition.getRawPrimaryType()) != null
                ? flag
                : name;
    }

    private BeanDescription description(JavaType type) {
        ClassIntrospector introspector = introspector();
        AnnotatedClass annotated = introspector.introspectClassAnnotations(type);
        BeanDescription bean = introspector.introspectForDeserialization(type, annotated);
        Class<?> builder = config.getAnnotationIntrospector().findPOJOBuilder(config, annotated);
        return builder == null
                ? bean
                : introspector.introspectForDeserializationWithBuilder(config.constructType(builder), bean);
    }

    private ClassIntrospector introspector() {
        return config.classIntrospectorInstance();
    }
}
