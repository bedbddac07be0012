package io.luminova.validation.convert;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.sql.Timestamp;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.BindParam;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.impl.SetterlessProperty;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.LogicalType;
import tools.jackson.databind.util.NameTransformer;

/**
 * The application's JSON mapper with all its settings, taught what validated input adds: values that are ready made,
 * primitives that were left out, and no silent change of an enum or a date. It also says what the mapper expects of a
 * type, from the deserializers that the mapper has built. {@link InputConverter} has one for JSON and one for forms.
 */
final class InputMapper {
    private final JsonMapper mapper;
    private final DeserializationConfig application;
    private final @Nullable ConversionService formatters;
    private final Map<JavaType, Built> built = new ConcurrentHashMap<>();
    private final Map<JavaType, Optional<PropertyTable>> tables = new ConcurrentHashMap<>();

    /** What the mapper had at hand when it made the deserializer of a class. */
    private record Built(BeanDescription description, List<SettableBeanProperty> properties) {}

    /**
     * Leaves the application's mapper as it is.
     *
     * @param formatters Spring's, if the mapper is to read forms. Null for JSON
     * @param strictPrimitives whether a primitive must not be null or, for a constructor, left out
     */
    InputMapper(JsonMapper own, @Nullable ConversionService formatters, boolean strictPrimitives) {
        this.application = own.deserializationConfig();
        this.formatters = formatters;
        JsonMapper.Builder builder = own.rebuild()
                .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .configure(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES, strictPrimitives)
                .addModules(
                        ReadyValue.module(type -> formatters != null && formatters.canConvert(String.class, type)),
                        new SimpleModule("luminova-enums").setDeserializerModifier(new NumberedEnums()),
                        new SimpleModule("luminova-beans")
                                .addAbstractTypeMapping(Set.class, LinkedHashSet.class)
                                .setDeserializerModifier(new BuilderWatcher(built, formatters != null)));
        if (!own.serializationConfig().isEnabled(EnumFeature.WRITE_ENUMS_USING_INDEX)) {
            builder.enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS);
        }
        for (Class<?> type : List.of(Date.class, java.sql.Date.class, Timestamp.class, Calendar.class)) {
            // Otherwise 31 February becomes 3 March.
            builder.withConfigOverride(
                    type,
                    given -> given.setFormat(
                            JsonFormat.Value.merge(JsonFormat.Value.forLeniency(false), given.getFormat())));
        }
        if (formatters != null) {
            // These are settings for JSON, and a form cannot send a null.
            builder.disable(
                    DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);
            builder.disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
                    .annotationIntrospector(AnnotationIntrospector.pair(
                            application.getAnnotationIntrospector(), new BeanConstructors()));
        }
        if (formatters != null || application.isEnabled(MapperFeature.ALLOW_COERCION_OF_SCALARS)) {
            builder.enable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
                    .withCoercionConfigDefaults(
                            coercion -> coercion.setCoercion(CoercionInputShape.EmptyString, CoercionAction.AsNull));
        }
        this.mapper = builder.build();
    }

    /** A reader of input whose root is not wrapped. */
    ObjectReader reader(JavaType type, @Nullable Class<?> view, boolean refusesUnknown) {
        ObjectReader reader = mapper.reader().withoutRootName().forType(type);
        reader = view == null ? reader : reader.withView(view);
        return refusesUnknown
                ? reader
                : reader.withoutFeatures(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES);
    }

    /** For questions about types. A context must not be shared between threads. */
    DeserializationContext newContext() {
        return contextOf(mapper.reader());
    }

    /** The mapper makes a context only for a parser. */
    static DeserializationContext contextOf(ObjectReader reader) {
        try (JsonParser parser = reader.createParser(new char[0])) {
            return (DeserializationContext) parser.objectReadContext();
        }
    }

    JsonMapper mapper() {
        return mapper;
    }

    JavaType specialized(JavaType base, Class<?> subtype) {
        return mapper.getTypeFactory().constructSpecializedType(base, subtype);
    }

    /** The zone in which a {@link Date} is read. */
    ZoneId zone() {
        return application.getTimeZone().toZoneId();
    }

    boolean ignoresCase() {
        return application.isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES);
    }

    /** Whether the application lets a value of one kind stand for a type of another. In a form, all is text. */
    boolean coerces(CoercionInputShape sent, LogicalType kind, Class<?> type) {
        return formatters != null || application.findCoercionAction(kind, type, sent) != CoercionAction.Fail;
    }

    @Nullable
    TextFormatter formatterOf(Class<?> type, @Nullable BeanProperty property) {
        return formatters == null ? null : TextFormatter.of(formatters, type, property);
    }

    @Nullable
    NameTransformer unwrapperOf(BeanProperty property) {
        return property.getMember() == null
                ? null
                : application
                        .getAnnotationIntrospector()
                        .findUnwrappingNameTransformer(application, property.getMember());
    }

    boolean hasOwnDeserializer(BeanProperty property) {
        AnnotationIntrospector annotations = application.getAnnotationIntrospector();
        AnnotatedMember member = property.getMember();
        return member != null
                && (annotations.findDeserializer(application, member) != null
                        || annotations.findContentDeserializer(application, member) != null
                        || annotations.findDeserializationConverter(application, member) != null
                        || annotations.findDeserializationContentConverter(application, member) != null);
    }

    /**
     * Null for a type that the mapper does not fill property by property.
     *
     * @param naming what happens to the names, if the object is unwrapped
     */
    @Nullable
    PropertyTable propertiesOf(JavaType type, @Nullable NameTransformer naming) {
        if (naming != null) {
            return describe(type, naming);
        }
        return tables.computeIfAbsent(type, unused -> Optional.ofNullable(describe(type, NameTransformer.NOP)))
                .orElse(null);
    }

    private @Nullable PropertyTable describe(JavaType type, NameTransformer naming) {
        ValueDeserializer<?> found = newContext().findContextualValueDeserializer(type, null);
        while (found instanceof DelegatingDeserializer wrapper) {
            found = wrapper.getDelegatee();
        }
        if (!(found instanceof BeanDeserializerBase deserializer)
                || isMadeOfOneValue(deserializer.getValueInstantiator())) {
            return null;
        }
        Built parts = built.get(deserializer.getValueType());
        if (parts == null) {
            return null;
        }
        Class<?> owner =
                type.isTypeOrSuperTypeOf(deserializer.handledType()) ? deserializer.handledType() : type.getRawClass();
        PropertyTable table = new PropertyTable(
                owner, deserializer.hasAnySetter(), ignoresCase() || deserializer.isCaseInsensitive());
        for (SettableBeanProperty property : parts.properties()) {
            String internal = parts.description().findProperties().stream()
                    .filter(definition -> definition.getName().equals(property.getName()))
                    .map(BeanPropertyDefinition::getInternalName)
                    .findFirst()
                    .orElse(property.getName());
            BindParam bound = formatters == null ? null : property.getAnnotation(BindParam.class);
            String name = naming.transform(property.getName());
            table.add(
                    new Shape(this, property.getType(), property, name, javaNameOf(internal, property, owner), naming),
                    unwrapperOf(property) != null,
                    property.findAliases(application).stream()
                            .map(PropertyName::getSimpleName)
                            .toList(),
                    bound == null ? List.of(internal) : List.of(internal, bound.value()));
        }
        return table;
    }

    private static boolean isMadeOfOneValue(ValueInstantiator creators) {
        return creators.canCreateUsingDelegate() && !creators.canCreateFromObjectWith();
    }

    /** The field behind {@code setActive} may be {@code isActive}, as Lombok and the IDEs have it. */
    private static String javaNameOf(String name, BeanProperty property, Class<?> owner) {
        String flag = "is" + StringUtils.capitalize(name);
        return ReflectionUtils.findField(owner, name) == null
                        && ReflectionUtils.findField(
                                        owner, flag, property.getType().getRawClass())
                                != null
                ? flag
                : name;
    }

    /** Notes the properties of each class. A finished deserializer no longer lists those that are unwrapped. */
    private static final class BuilderWatcher extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1L;

        private final transient Map<JavaType, Built> built;
        private final boolean forForms;

        BuilderWatcher(Map<JavaType, Built> built, boolean forForms) {
            this.built = built;
            this.forForms = forForms;
        }

        @Override
        public BeanDeserializerBuilder updateBuilder(
                DeserializationConfig config, BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
            if (forForms) {
                GetterProperties.addTo(builder, bean.get(), config);
            }
            List<SettableBeanProperty> properties = new ArrayList<>();
            builder.getProperties().forEachRemaining(properties::add);
            properties.removeIf(property -> property.isIgnorable()
                    || (builder.hasIgnorable(property.getName()) && !(property instanceof SetterlessProperty)));
            built.put(builder.getType(), new Built(bean.get(), properties));
            return builder;
        }
    }
}
