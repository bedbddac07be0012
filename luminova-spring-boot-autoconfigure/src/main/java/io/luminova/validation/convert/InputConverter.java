package io.luminova.validation.convert;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.luminova.upload.UploadedFile;
import io.luminova.validation.bridge.FieldNames;
import io.luminova.validation.convert.JsonProperties.Members;
import io.luminova.validation.convert.JsonProperties.Property;
import io.luminova.validation.rule.value.InputSource;
import java.lang.reflect.Type;
import java.sql.Timestamp;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Turns input into the application's types with its own mapper, made to understand what forms send. */
public final class InputConverter {
    /** The mapper stops at a fault, so each one costs another pass. This many values may be gone over in all. */
    private static final int MAX_EFFORT = 2_000_000;

    private final JsonMapper mapper;
    private final JsonProperties properties;
    private final BiFunction<MultipartFile, Integer, UploadedFile> uploads;
    private final int maxFaults;

    /** The function wraps a file, given its position among those of its field. */
    public InputConverter(
            JsonMapper application, BiFunction<MultipartFile, Integer, UploadedFile> uploads, int maxFaults) {
        SimpleModule values = new SimpleModule("luminova-values");
        PassThroughValue.register(values);
        values.addAbstractTypeMapping(Set.class, LinkedHashSet.class);
        BeanTypes beans = new BeanTypes();
        JsonMapper.Builder strict = application.rebuild();
        if (!application.serializationConfig().isEnabled(EnumFeature.WRITE_ENUMS_USING_INDEX)) {
            strict.enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS);
        }
        for (Class<?> type : List.of(Date.class, java.sql.Date.class, Timestamp.class, Calendar.class)) {
            // Otherwise 31 February becomes 3 March.
            strict.withConfigOverride(
                    type,
                    own -> own.setFormat(JsonFormat.Value.merge(JsonFormat.Value.forLeniency(false), own.getFormat())));
        }
        JsonMapper built = strict.enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                .enable(DeserializationFeature.EAGER_DESERIALIZER_FETCH)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .withCoercionConfigDefaults(
                        coercion -> coercion.setCoercion(CoercionInputShape.EmptyString, CoercionAction.AsNull))
                .addModules(
                        values,
                        new SimpleModule("luminova-enums").setDeserializerModifier(new NumberedEnums()),
                        new SimpleModule("luminova-beans").setDeserializerModifier(beans))
                .build();
        this.mapper = built;
        this.properties = new JsonProperties(built.deserializationConfig(), type -> beans.contains(type, built));
        this.uploads = uploads;
        this.maxFaults = maxFaults;
    }

    /**
     * Converts a value, and finds each part of it that does not fit.
     *
     * @param field the value's name, or empty for the whole input
     * @param named the fields that a rule set names
     * @param classRules the rules on a class's properties, by Java name
     */
    public Conversion convert(
            Object value,
            Type target,
            String field,
            InputSource source,
            RuleTree named,
            Function<Class<?>, RuleTree> classRules) {
        JavaType type = mapper.constructType(target);
        SentField root = new SentField(field);
        InputFitter fitting = new InputFitter(properties, classRules, uploads, source, maxFaults);
        Object fitted = fitting.fit(value, type, root, List.of(named));
        Object object = null;
        JacksonException first = null;
        for (int passes = Math.min(2 * maxFaults, MAX_EFFORT / fitting.values()); passes >= 0; passes--) {
            try {
                object = fitted == null ? null : mapper.convertValue(fitted, type);
                break;
            } catch (InvalidDefinitionException applicationFault) {
                throw applicationFault;
            } catch (JacksonException unfit) {
                first = first == null ? unfit : first;
                if (!takeOut(fitted, root, unfit.getPath(), fitting)) {
                    break;
                }
            }
        }
        return new Conversion(
                object,
                fitting.faults(),
                fitting.zeros(),
                new SentInput(
                        properties,
                        type,
                        root,
                        object,
                        new SentValueFinder(root, fitting.isPlain(), this::convertSingle)),
                first,
                () -> convertEach(fitted, root.members()));
    }

    /** Notes the fault at the end of the mapper's path and removes the value. False if that changes nothing. */
    private static boolean takeOut(
            @Nullable Object fitted, SentField root, List<JacksonException.Reference> path, InputFitter fitting) {
        SentField field = root;
        Object value = fitted;
        Runnable removal = null;
        boolean sent = true;
        for (JacksonException.Reference step : path) {
            String name = step.getPropertyName();
            int index = step.getIndex();
            if (name != null && value instanceof Map<?, ?> map) {
                Members members = field.members();
                Property property = members == null ? null : members.find(name);
                String javaStep = property == null ? name : SentInput.stepOf(property);
                SentField part = field.part(javaStep);
                field = part != null ? part : field.add(name, javaStep, false);
                sent = map.containsKey(name);
                removal = sent ? () -> map.remove(name) : removal;
                value = map.get(name);
            } else if (name == null && value instanceof List<?> list && index >= 0 && index < list.size()) {
                String position = String.valueOf(index);
                SentField part = field.part(position);
                field = part != null ? part : field.add(position, position, true);
                removal = list.get(index) != null ? () -> list.set(index, null) : removal;
                value = list.get(index);
            }
        }
        fitting.refuse(field, sent ? Conversion.TYPE : "required");
        if (removal != null) {
            removal.run();
        }
        return removal != null;
    }

    private Map<String, @Nullable Object> convertEach(@Nullable Object fitted, @Nullable Members members) {
        Map<String, @Nullable Object> converted = new LinkedHashMap<>();
        if (fitted instanceof Map<?, ?> map && members != null) {
            for (Property property : members.all()) {
                try {
                    if (property.steps().size() == 1 && !property.custom()) {
                        converted.put(
                                property.javaName(), mapper.convertValue(map.get(property.name()), property.type()));
                    }
                } catch (JacksonException needsItsOwner) {
                    // Its format, say, is known only to the whole class.
                }
            }
        }
        return converted;
    }

    /** Throws IllegalArgumentException if the value does not fit. */
    public @Nullable Object convertSingle(Object value, Type type) {
        Conversion conversion = convert(value, type, "", InputSource.FORM, RuleTree.EMPTY, owner -> RuleTree.EMPTY);
        if (!conversion.faults().isEmpty()) {
            throw new IllegalArgumentException(
                    "The value does not fit "
                            + mapper.constructType(type).getRawClass().getSimpleName(),
                    conversion.cause());
        }
        return conversion.object();
    }

    /** What the mapper calls the properties of a type. */
    public FieldNames namesOf(Type type) {
        SentField nothing = new SentField("");
        return new SentInput(
                properties,
                mapper.constructType(type),
                nothing,
                null,
                new SentValueFinder(nothing, true, this::convertSingle));
    }

    /** The zone in which a {@link Date} is read. */
    public ZoneId zone() {
        return properties.zone();
    }

    /** The mapper's names for the top-level properties of a type. */
    public List<String> propertiesOf(Type type) {
        Members members = properties.of(mapper.constructType(type));
        return members == null
                ? List.of()
                : members.all().stream().map(Property::name).toList();
    }

    /** Where a field of a rule set goes in a type. */
    public Destination destinationOf(Type target, List<String> steps) {
        JavaType type = mapper.constructType(target);
        for (String step : steps) {
            while (type.isReferenceType()) {
                type = type.getContentType();
            }
            Members members = properties.of(type);
            if (members == null && type.isContainerType()) {
                if (!type.isMapLikeType() && !step.matches("\\*|\\d+")) {
                    return new Destination(null, step, List.of());
                }
                type = type.getContentType();
                continue;
            }
            Property property = members == null ? null : properties.find(members, step);
            if (members != null && property == null && !members.uses(step) && !step.equals(RuleTree.EACH)) {
                return new Destination(
                        null, step, members.all().stream().map(Property::name).toList());
            }
            if (property == null || property.custom()) {
                return new Destination(Object.class, step, List.of());
            }
            type = property.type();
        }
        return new Destination(type.getRawClass(), "", List.of());
    }

    /**
     * Where a field goes.
     *
     * @param type that of its property, or null if it has none
     * @param step if it has none, the step of its path that leads nowhere
     * @param alternatives the names that would fit there
     */
    public record Destination(@Nullable Class<?> type, String step, List<String> alternatives) {}

    /** Notes the classes that the mapper fills property by property, as opposed to those with a deserializer. */
    private static final class BeanTypes extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1L;

        private final transient Set<Class<?>> seen = ConcurrentHashMap.newKeySet();

        @Override
        public BeanDeserializerBuilder updateBuilder(
                DeserializationConfig config, BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
            seen.add(bean.getBeanClass());
            if (builder.getBuildMethod() != null) {
                seen.add(builder.getBuildMethod().getRawReturnType());
            }
            return builder;
        }

        boolean contains(JavaType type, JsonMapper mapper) {
            // Making a reader makes the deserializer.
            return seen.contains(mapper.readerFor(type).getValueType().getRawClass());
        }
    }
}
