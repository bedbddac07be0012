package io.luminova.validation.convert;

import io.luminova.upload.UploadedFile;
import io.luminova.validation.rule.value.InputSource;
import java.lang.reflect.Type;
import java.time.ZoneId;
import java.util.Date;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.databind.json.JsonMapper;

/** Turns input into the application's types, with one of its mappers. The web layer has one for each mapper in use. */
public final class InputConverter {
    private final SingletonSupplier<InputMapper> forJson;
    private final SingletonSupplier<InputMapper> forForms;
    private final BiFunction<MultipartFile, Integer, UploadedFile> uploads;
    private final int maxFaults;
    private final Map<TargetKey, BindingTarget> targets = new ConcurrentHashMap<>();

    private record TargetKey(
            Type type, boolean form, @Nullable Class<?> view, boolean obeysUnknown) {}

    /**
     * @param formatters Spring's, which get the text of forms
     * @param strictPrimitives whether JSON must give each primitive a value
     * @param uploads wraps a file, given its position among those of its field
     */
    public InputConverter(
            JsonMapper mapper,
            Supplier<ConversionService> formatters,
            boolean strictPrimitives,
            BiFunction<MultipartFile, Integer, UploadedFile> uploads,
            int maxFaults) {
        this.forJson = SingletonSupplier.of(() -> new InputMapper(mapper, null, strictPrimitives));
        this.forForms = SingletonSupplier.of(() -> new InputMapper(mapper, formatters.get(), false));
        this.uploads = uploads;
        this.maxFaults = maxFaults;
    }

    /** A target that passes over keys which are no property. */
    public BindingTarget target(Type type, InputSource source) {
        return target(type, source, null, false);
    }

    /**
     * A target for a request's body.
     *
     * @param view the {@code @JsonView} to read with
     * @param obeysUnknown whether the mapper's setting decides on keys that are no property
     */
    public BindingTarget target(Type type, InputSource source, @Nullable Class<?> view, boolean obeysUnknown) {
        TargetKey key = new TargetKey(type, source == InputSource.FORM, view, obeysUnknown);
        BindingTarget target = targets.get(key);
        if (target == null) {
            // Not computeIfAbsent: the mapper may create beans, which may convert input.
            target = new BindingTarget((key.form() ? forForms : forJson).obtain(), type, view, obeysUnknown);
            targets.put(key, target);
        }
        return target;
    }

    /**
     * Starts to convert a whole input.
     *
     * @param named the fields that a rule set names
     * @param classRules the rules on a class's properties, by Java name
     */
    public Conversion start(
            Object value,
            BindingTarget target,
            InputSource source,
            RuleTree named,
            Function<Class<?>, RuleTree> classRules) {
        return new Conversion(this, target, value, "", source, named, classRules);
    }

    /** Starts to convert a value that has met all its rules. The field is its name, or empty for the whole input. */
    public Conversion start(Object value, Type type, String field, InputSource source) {
        return new Conversion(
                this, target(type, source), value, field, source, RuleTree.EMPTY, owner -> RuleTree.EMPTY);
    }

    /** The zone in which a {@link Date} is read. */
    public ZoneId zone() {
        return forJson.obtain().zone();
    }

    BiFunction<MultipartFile, Integer, UploadedFile> uploads() {
        return uploads;
    }

    int maxFaults() {
        return maxFaults;
    }
}
