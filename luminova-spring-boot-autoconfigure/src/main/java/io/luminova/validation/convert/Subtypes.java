package io.luminova.validation.convert;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.jsontype.NamedType;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.jsontype.impl.AsDeductionTypeDeserializer;

/** Tells {@link InputFitter} which subtype of a class with {@link JsonTypeInfo} the mapper will make of an object. */
final class Subtypes {
    /**
     * The subtype of one object.
     *
     * @param content the map with its properties
     * @param wrapper what the map was sent within, under or after the subtype's name
     */
    record Choice(
            PropertyTable properties,
            Map<?, ?> content,
            @Nullable Wrapper wrapper) {}

    record Wrapper(String id, boolean array) {}

    private final InputMapper mapper;
    private final JavaType base;
    private final TypeDeserializer types;
    private final List<PropertyTable> all = new ArrayList<>();

    private Subtypes(InputMapper mapper, JavaType base, TypeDeserializer types, Collection<NamedType> declared) {
        this.mapper = mapper;
        this.base = base;
        this.types = types;
        for (NamedType named : declared) {
            PropertyTable properties = tableOf(named.getType());
            if (properties != null && !all.contains(properties)) {
                all.add(properties);
            }
        }
    }

    /** Null if the mapper makes only the declared type. */
    static @Nullable Subtypes of(InputMapper mapper, JavaType type, @Nullable BeanProperty property) {
        DeserializationContext context = mapper.newContext();
        TypeDeserializer types =
                type.getTypeHandler() instanceof TypeDeserializer own ? own : context.findTypeDeserializer(type);
        if (types == null) {
            return null;
        }
        DeserializationConfig config = context.getConfig();
        return new Subtypes(
                mapper,
                type,
                types,
                config.getSubtypeResolver()
                        .collectAndResolveSubtypesByTypeId(
                                config, property == null ? null : property.getMember(), type));
    }

    List<PropertyTable> all() {
        return all;
    }

    /** The key that names the subtype, if there is one. */
    @Nullable
    String key() {
        return types.getPropertyName();
    }

    /**
     * Null if the input names no subtype that has properties. The mapper then has the last word.
     *
     * @param around the object that the value is a property of
     */
    @Nullable
    Choice choose(Object sent, @Nullable Map<?, ?> around) {
        JsonTypeInfo.As inclusion = types.getTypeInclusion();
        if (inclusion == JsonTypeInfo.As.WRAPPER_ARRAY) {
            return sent instanceof List<?> pair && pair.size() == 2 ? wrapped(pair.get(0), pair.get(1), true) : null;
        }
        if (!(sent instanceof Map<?, ?> map)) {
            return null;
        }
        if (inclusion == JsonTypeInfo.As.WRAPPER_OBJECT) {
            Map.Entry<?, ?> only = map.size() == 1 ? map.entrySet().iterator().next() : null;
            return only == null ? null : wrapped(only.getKey(), only.getValue(), false);
        }
        Map<?, ?> naming = inclusion == JsonTypeInfo.As.EXTERNAL_PROPERTY ? around : map;
        PropertyTable properties = types instanceof AsDeductionTypeDeserializer
                ? deduce(map)
                : named(naming == null ? null : idIn(naming));
        return properties == null ? null : new Choice(properties, map, null);
    }

    private @Nullable Object idIn(Map<?, ?> map) {
        Object exact = map.get(key());
        if (exact != null || !mapper.ignoresCase()) {
            return exact;
        }
        return map.entrySet().stream()
                .filter(entry -> String.valueOf(entry.getKey()).equalsIgnoreCase(key()))
                .findFirst()
                .map(Map.Entry::getValue)
                .orElse(null);
    }

    private @Nullable Choice wrapped(@Nullable Object id, @Nullable Object content, boolean array) {
        PropertyTable properties = named(id);
        return properties != null && id instanceof String name && content instanceof Map<?, ?> map
                ? new Choice(properties, map, new Wrapper(name, array))
                : null;
    }

    private @Nullable PropertyTable named(@Nullable Object id) {
        try {
            JavaType type = id == null || id instanceof Map || id instanceof List
                    ? null
                    : types.getTypeIdResolver().typeFromId(mapper.newContext(), id.toString());
            return tableOf(type == null ? types.getDefaultImpl() : type.getRawClass());
        } catch (JacksonException | IllegalArgumentException forTheMapperToReport) {
            return null;
        }
    }

    /** As the mapper does, this drops the subtypes that lack a key, until one is left. */
    private @Nullable PropertyTable deduce(Map<?, ?> map) {
        List<PropertyTable> left = new ArrayList<>(all);
        if (map.isEmpty()) {
            left.removeIf(subtype -> !subtype.names().isEmpty());
        }
        for (Object key : map.keySet()) {
            String name = String.valueOf(key);
            if (left.size() > 1 && all.stream().anyMatch(subtype -> subtype.findWithin(name) != null)) {
                left.removeIf(subtype -> subtype.findWithin(name) == null);
            }
        }
        return left.size() == 1 ? left.get(0) : tableOf(types.getDefaultImpl());
    }

    private @Nullable PropertyTable tableOf(@Nullable Class<?> subtype) {
        return subtype == null || !base.isTypeOrSuperTypeOf(subtype)
                ? null
                : mapper.propertiesOf(mapper.specialized(base, subtype), null);
    }
}
