package io.luminova.validation.convert;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.luminova.validation.rule.value.BeanProperties;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.util.NameTransformer;

/**
 * What the mapper expects at one place of an object: at a property, in the items of a list, or for the whole.
 * {@link InputFitter} walks input beside it. Its parts are worked out at first use, since a class may contain itself.
 */
final class Shape {
    enum Kind {
        /** Text, a number, a date, a file, or whatever has a deserializer of its own. */
        SINGLE,
        LIST,
        MAP,
        /** An object that the mapper fills property by property. */
        OBJECT
    }

    private final InputMapper mapper;
    private final @Nullable BeanProperty property;
    private final String name;
    private final String javaName;
    private final JavaType declared;
    private final JavaType type;
    private final boolean ownDeserializer;
    private final boolean readsItself;
    private final @Nullable NameTransformer unwrapping;
    private final SingletonSupplier<Resolved> resolved = SingletonSupplier.of(this::resolve);

    private record Resolved(
            Kind kind,
            @Nullable Shape content,
            @Nullable PropertyTable properties,
            @Nullable Subtypes subtypes,
            @Nullable TextFormatter formatter) {}

    /** For a whole value. */
    Shape(InputMapper mapper, JavaType type) {
        this(mapper, type, null, "", "", NameTransformer.NOP);
    }

    /**
     * For a property, or with empty names for its items.
     *
     * @param naming what the unwrapped properties around it do to names
     */
    Shape(
            InputMapper mapper,
            JavaType declared,
            @Nullable BeanProperty property,
            String name,
            String javaName,
            NameTransformer naming) {
        JavaType content = declared;
        while (content.isReferenceType()) {
            content = content.getContentType();
        }
        BeanProperty own = name.isEmpty() ? null : property;
        NameTransformer unwrapper = own == null ? null : mapper.unwrapperOf(own);
        this.mapper = mapper;
        this.property = property;
        this.name = name;
        this.javaName = javaName;
        this.declared = declared;
        this.type = content;
        this.ownDeserializer = own != null && mapper.hasOwnDeserializer(own);
        // The format of a Date may name a zone.
        this.readsItself = ownDeserializer || (type.isTypeOrSubTypeOf(Date.class) && hasFormat());
        this.unwrapping =
                unwrapper == null || ownDeserializer ? null : NameTransformer.chainedTransformer(naming, unwrapper);
    }

    private Resolved resolve() {
        Class<?> raw = type.getRawClass();
        if (ownDeserializer) {
            return new Resolved(Kind.SINGLE, null, null, null, null);
        }
        if (type.isContainerType()) {
            Shape content = new Shape(mapper, type.getContentType(), property, "", "", NameTransformer.NOP);
            return new Resolved(type.isMapLikeType() ? Kind.MAP : Kind.LIST, content, null, null, null);
        }
        boolean bean = BeanProperties.isBean(raw);
        PropertyTable properties = bean ? mapper.propertiesOf(type, unwrapping) : null;
        Subtypes subtypes = bean ? Subtypes.of(mapper, type, property) : null;
        Kind kind = properties == null && subtypes == null ? Kind.SINGLE : Kind.OBJECT;
        return new Resolved(kind, null, properties, subtypes, mapper.formatterOf(raw, property));
    }

    Kind kind() {
        return resolved.obtain().kind();
    }

    /** What the mapper calls the property. Empty for an item, and for the whole. */
    String name() {
        return name;
    }

    String javaName() {
        return javaName;
    }

    /** Without an {@code Optional} or the like around it. */
    JavaType type() {
        return type;
    }

    Class<?> rawType() {
        return type.getRawClass();
    }

    /** Whether a holder such as {@code JsonNullable} stands around the value, which rules cannot look into. */
    boolean isWrapped() {
        return declared.isReferenceType() && !declared.hasRawClass(Optional.class);
    }

    /** Whether only the application's annotations know how the value is spelt, so that it is handed on as sent. */
    boolean readsItself() {
        return readsItself;
    }

    boolean hasFormat() {
        return property != null && property.getAnnotation(JsonFormat.class) != null;
    }

    /** Whether the object's properties stand among those of its owner. */
    boolean isUnwrapped() {
        return unwrapping != null && properties() != null;
    }

    /** Whether it is a file, or a list or map of them. */
    boolean holdsFiles() {
        return (kind() == Kind.LIST || kind() == Kind.MAP) ? content().holdsFiles() : Scalars.FILES.contains(rawType());
    }

    /** The shape of a list's items or a map's values. */
    Shape content() {
        return Objects.requireNonNull(resolved.obtain().content());
    }

    /** Those of the declared class. Null if that is abstract, or no object. */
    @Nullable
    PropertyTable properties() {
        return resolved.obtain().properties();
    }

    @Nullable
    Subtypes subtypes() {
        return resolved.obtain().subtypes();
    }

    /** The properties of the declared class and of each subtype, for where no input says which is meant. */
    List<PropertyTable> tables() {
        Subtypes subtypes = subtypes();
        return Stream.concat(
                        Stream.ofNullable(properties()), subtypes == null ? Stream.empty() : subtypes.all().stream())
                .toList();
    }

    /** Null unless the input is a form, and Spring can make this type of text. */
    @Nullable
    TextFormatter formatter() {
        return resolved.obtain().formatter();
    }

    /** What reads a value of this place by itself. Null where that takes the whole object around it. */
    @Nullable
    ValueDeserializer<?> deserializer(DeserializationContext context) {
        return ownDeserializer || subtypes() != null ? null : context.findContextualValueDeserializer(type, property);
    }
}
