package io.luminova.validation.web;

import io.luminova.upload.UploadedFile;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Rules;
import io.luminova.validation.ValidationResult;
import io.luminova.validation.Violation;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.bridge.InputMessages;
import io.luminova.validation.convert.Conversion;
import io.luminova.validation.convert.InputConverter;
import io.luminova.validation.convert.RuleTree;
import io.luminova.validation.declare.DeclaredRules;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.databind.json.JsonMapper;

/**
 * Hands validated input on in the types that a handler asks for. It is a lazy bean that holds what all {@code @Validate}
 * parameters share: Spring MVC's settings, and a converter for each JSON mapper in use.
 */
public final class InputBinder {
    private final FormNames forms;
    private final DeclaredRules declared;
    private final SingletonSupplier<MvcSettings> mvc;
    private final ApplicationContext context;
    private final BiFunction<MultipartFile, Integer, UploadedFile> uploads;
    private final SingletonSupplier<InputConverter> usual;
    private final Map<Object, InputConverter> converters = new ConcurrentHashMap<>();
    private final Map<List<Rules>, RuleTree> trees = new ConcurrentHashMap<>();

    /** The handler adapter is asked for at first use, because Spring MVC's own set-up needs this bean's users. */
    public InputBinder(
            RuleSets ruleSets,
            DeclaredRules declared,
            ApplicationContext context,
            BiFunction<MultipartFile, Integer, UploadedFile> uploads) {
        this.declared = declared;
        this.forms = new FormNames(ruleSets, declared);
        this.context = context;
        this.mvc = SingletonSupplier.of(() -> MvcSettings.of(context));
        this.uploads = uploads;
        this.usual = SingletonSupplier.of(() -> converter(
                Objects.requireNonNull(jsonConverter(ResolvableType.forClass(Map.class), MediaType.APPLICATION_JSON))
                        .mapper()));
    }

    DeclaredRules declared() {
        return declared;
    }

    FormNames forms() {
        return forms;
    }

    MvcSettings mvc() {
        return mvc.obtain();
    }

    /** Null for a media type that is neither JSON nor one that the application reads as JSON. */
    @Nullable
    JsonConverter jsonConverter(ResolvableType type, MediaType media) {
        HttpMessageConverter<?> chosen = mvc().converterFor(type, media);
        JsonConverter converter = media.isConcrete() ? JsonConverter.of(chosen, type.toClass(), media) : null;
        boolean json = media.getSubtype().equals("json") || "json".equals(media.getSubtypeSuffix());
        return converter == null && json
                ? JsonConverter.inPlaceOf(
                        chosen, context.getBeanProvider(JsonMapper.class).getIfUnique(JsonMapper::shared))
                : converter;
    }

    /** That of the mapper which reads JSON unless a type has one of its own. */
    InputConverter converter() {
        return usual.obtain();
    }

    InputConverter converter(JsonMapper mapper) {
        InputConverter known = converters.get(mapper);
        return known != null
                ? known
                : converters.computeIfAbsent(
                        mapper,
                        unused -> new InputConverter(
                                mapper, () -> mvc().formatters(), asksForStrictPrimitives(), uploads, maxViolations()));
    }

    /** Jackson 3 refuses null for a primitive by default, so only the property tells that the application wants it so. */
    private boolean asksForStrictPrimitives() {
        return context.getEnvironment()
                .getProperty("spring.jackson.deserialization.fail-on-null-for-primitives", boolean.class, false);
    }

    InputMessages messages() {
        return new InputMessages(declared.extensions()::wording);
    }

    int maxViolations() {
        return declared.maxViolations();
    }

    /** The paths that a set names, with {@code *} for each item. */
    static List<List<String>> pathsOf(RuleSet set) {
        return set.rules().keySet().stream()
                .map(field -> FieldPath.parse(field).steps())
                .toList();
    }

    static ValidationResult validate(RuleSet set, Map<String, @Nullable Object> data, InputSource source) {
        return source == InputSource.FORM ? set.validateForm(data) : set.validate(data);
    }

    /** Takes the data that the set gave. */
    Input input(Map<String, @Nullable Object> data, RuleSet set, InputSource source) {
        return declared.newInput(data, (value, type, field) -> {
            Conversion conversion = converter().start(value, type, field, source);
            Object object = conversion.bind();
            List<Violation> zeros = field.isEmpty() ? refusedZeros(conversion, data, set, source) : List.of();
            if (!conversion.faults().isEmpty() || !zeros.isEmpty()) {
                throw conversion.failure(Stream.concat(conversion.violations(messages()).stream(), zeros.stream())
                        .toList());
            }
            return object;
        });
    }

    /** The rules on a property that Spring binds. */
    RuleTree rulesOf(List<Rules> annotations) {
        RuleTree tree = trees.get(annotations);
        if (tree == null) {
            // Not computeIfAbsent: compiling creates beans, which may convert input.
            tree = new RuleTree();
            annotations.stream()
                    .map(rules -> declared.compile(rules, "", "value"))
                    .forEach(tree::add);
            trees.put(annotations, tree);
        }
        return tree;
    }

    /** A primitive cannot hold the null that the set let through, so the set must also accept the zero in its place. */
    static List<Violation> refusedZeros(
            Conversion conversion, Map<String, @Nullable Object> data, RuleSet set, InputSource source) {
        if (conversion.zeros().isEmpty()) {
            return List.of();
        }
        Set<List<String>> zeros = Set.copyOf(conversion.zeros());
        Object zero = source == InputSource.FORM ? "0" : 0;
        Map<String, @Nullable Object> filled = withZeros(data, new ArrayList<>(), zeros, zero);
        return validate(set, filled, source).errors().stream()
                .filter(error ->
                        !RuleOutline.isAboutPresence(error.rule()) && zeros.contains(FieldPath.keysOf(error.field())))
                .toList();
    }

    private static Map<String, @Nullable Object> withZeros(
            Map<?, ?> parts, List<String> path, Set<List<String>> zeros, Object zero) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        parts.forEach((key, part) -> {
            path.add(String.valueOf(key));
            Map<?, ?> inner = FieldPaths.partsOf(part);
            Object value = zeros.contains(path) ? zero : part;
            if (inner != null) {
                Map<String, @Nullable Object> filled = withZeros(inner, path, zeros, zero);
                value = part instanceof Map ? filled : new ArrayList<>(filled.values());
            }
            copy.put(String.valueOf(key), value);
            path.remove(path.size() - 1);
        });
        return copy;
    }
}
