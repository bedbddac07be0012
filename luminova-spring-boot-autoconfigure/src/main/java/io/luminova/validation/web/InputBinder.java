package io.luminova.validation.web;

import io.luminova.upload.UploadedFile;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Rules;
import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.ValidationResult;
import io.luminova.validation.Violation;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.bridge.InputMessages;
import io.luminova.validation.convert.Conversion;
import io.luminova.validation.convert.FieldConverter;
import io.luminova.validation.convert.InputConverter;
import io.luminova.validation.convert.RuleTree;
import io.luminova.validation.convert.ValidationAccess;
import io.luminova.validation.rule.engine.AcceptedData;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.databind.json.JsonMapper;

/** Hands validated input on in the types that a handler asks for. */
public final class InputBinder {

    private final ValidationAccess access;
    private final SingletonSupplier<InputConverter> converter;
    private final Map<List<?>, RuleTree> trees = new ConcurrentHashMap<>();

    /** The mapper is asked for at first use. */
    public InputBinder(
            RuleSets ruleSets, Supplier<JsonMapper> mapper, BiFunction<MultipartFile, Integer, UploadedFile> uploads) {
        this.access = ruleSets.unwrap(ValidationAccess.class);
        this.converter = SingletonSupplier.of(() -> new InputConverter(mapper.get(), uploads, maxViolations()));
    }

    InputConverter converter() {
        return converter.obtain();
    }

    InputMessages messages() {
        return access.messages();
    }

    int maxViolations() {
        return access.maxViolations();
    }

    /** What a rule string says in this application. */
    public RuleOutline outlineOf(String rules) {
        return access.outlineOf(rules);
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
    Input input(Map<String, @Nullable Object> data, @Nullable RuleSet set, InputSource source) {
        FieldConverter fields = (value, type, field) -> {
            Conversion conversion =
                    converter().convert(value, type, field, source, RuleTree.EMPTY, owner -> RuleTree.EMPTY);
            List<Violation> violations = new ArrayList<>();
            conversion.faults().forEach(fault -> violations.add(violationOf(fault)));
            if (set != null && field.isEmpty()) {
                violations.addAll(refusedZeros(conversion, data, set, source));
            }
            if (!violations.isEmpty()) {
                throw failure(violations, conversion);
            }
            return conversion.object();
        };
        return (Input) access.newInput(data, fields);
    }

    /** Converts the data for a class whose own rules, in these groups, are yet to run. */
    Conversion convert(
            Map<String, @Nullable Object> data,
            Type type,
            @Nullable RuleSet set,
            InputSource source,
            List<Class<?>> groups) {
        RuleTree named = set == null
                ? RuleTree.EMPTY
                : tree(List.of(set), () -> {
                    RuleTree tree = new RuleTree();
                    pathsOf(set).forEach(tree::at);
                    return tree;
                });
        return converter()
                .convert(
                        AcceptedData.withDates(data),
                        type,
                        "",
                        source,
                        named,
                        owner -> tree(List.of(owner, groups), () -> access.treeOf(owner, groups)));
    }

    /** The rules on a property. */
    RuleTree rulesOf(List<Rules> annotations) {
        return tree(annotations, () -> {
            RuleTree tree = new RuleTree();
            annotations.forEach(each -> tree.add(access.compile(each)));
            return tree;
        });
    }

    /** Not computeIfAbsent: compiling creates beans, which may convert input. */
    private RuleTree tree(List<?> key, Supplier<RuleTree> maker) {
        RuleTree tree = trees.get(key);
        if (tree == null) {
            tree = maker.get();
            trees.put(key, tree);
        }
        return tree;
    }

    Violation violationOf(Conversion.Fault fault) {
        return new Violation(fault.field(), fault.rule(), messages().of(fault.rule(), fault.field()));
    }

    /** A primitive cannot hold the null that the set let through, so the set must also accept the zero in its place. */
    List<Violation> refusedZeros(
            Conversion conversion, Map<String, @Nullable Object> data, RuleSet set, InputSource source) {
        if (conversion.zeros().isEmpty()) {
            return List.of();
        }
        Set<List<String>> zeros = Set.copyOf(conversion.zeros());
        Object zero = source == InputSource.FORM ? "0" : 0;
        Map<String, @Nullable Object> filled = withZeros(data, new ArrayList<>(), zeros, zero);
        return validate(set, filled, source).errors().stream()
                .filter(error -> !RuleOutline.isAboutPresence(error.rule()) && zeros.contains(keysOf(error.field())))
                .toList();
    }

    private static List<String> keysOf(String field) {
        return FieldPaths.steps(field).stream().map(FieldPaths.Step::name).toList();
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

    /** Keeps the mapper's complaint for the log. */
    ValidationFailedException failure(List<Violation> violations, Conversion conversion) {
        ValidationFailedException failed =
                new ValidationFailedException(violations.subList(0, Math.min(violations.size(), maxViolations())));
        if (conversion.cause() != null) {
            failed.addSuppressed(conversion.cause());
        }
        return failed;
    }
}
