package io.luminova.routing.scan;

import io.luminova.routing.pattern.PatternText;
import io.luminova.routing.pattern.SpringSyntax;
import io.luminova.routing.table.RouteConditions;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.service.annotation.HttpExchange;

/**
 * What Spring puts in front of every mapping of a class: its {@code @RequestMapping}, and a prefix from
 * {@code addPathPrefix}.
 *
 * @param paths those of the annotation, without a final slash; at least one, which may be empty
 * @param prefix empty for none
 * @param methods the names of those that the annotation lists
 */
record ClassMapping(List<String> paths, String prefix, List<String> methods, RouteConditions conditions) {
    /** The paths as the class has written them. */
    static final ClassMapping NONE = new ClassMapping(List.of(""), "", List.of(), RouteConditions.NONE);

    static ClassMapping of(Class<?> type, Map<String, Predicate<Class<?>>> prefixes, DeclarationCollector properties) {
        String prefix = "";
        for (Map.Entry<String, Predicate<Class<?>>> entry : prefixes.entrySet()) {
            if (entry.getValue().test(type)) {
                prefix = base(properties.resolve(entry.getKey()));
                break;
            }
        }
        RequestMapping mapping = AnnotatedElementUtils.findMergedAnnotation(type, RequestMapping.class);
        if (mapping != null) {
            return new ClassMapping(
                    mapping.path().length == 0
                            ? List.of("")
                            : Stream.of(mapping.path())
                                    .map(path -> base(properties.resolve(path)))
                                    .distinct()
                                    .toList(),
                    prefix,
                    Stream.of(mapping.method()).map(RequestMethod::name).toList(),
                    new RouteConditions(
                            List.of(mapping.consumes()),
                            List.of(mapping.produces()),
                            List.of(mapping.params()),
                            List.of(mapping.headers()),
                            mapping.version()));
        }
        HttpExchange exchange = AnnotatedElementUtils.findMergedAnnotation(type, HttpExchange.class);
        if (exchange != null) {
            return new ClassMapping(
                    List.of(base(properties.resolve(exchange.url()))),
                    prefix,
                    ifGiven(exchange.method()),
                    new RouteConditions(
                            ifGiven(exchange.contentType()),
                            List.of(exchange.accept()),
                            List.of(),
                            List.of(exchange.headers()),
                            exchange.version()));
        }
        return new ClassMapping(List.of(""), prefix, List.of(), RouteConditions.NONE);
    }

    private static List<String> ifGiven(String value) {
        return value.isEmpty() ? List.of() : List.of(value);
    }

    /** Spring drops a final wildcard when it appends to a path. */
    private static String base(String path) {
        String joined = PatternText.join(SpringSyntax.withinSegments(path).replaceFirst("/\\*$", ""), "/");
        return joined.equals("/") ? "" : joined;
    }

    boolean hasPath() {
        return !prefix.isEmpty() || !paths.equals(List.of(""));
    }

    /** The pattern under each of its paths. A part that the pattern starts with is not put in front again. */
    List<String> mount(String pattern) {
        String own = PatternText.normalize(pattern);
        if (paths.stream().anyMatch(path -> !(prefix + path).isEmpty() && startsWith(own, prefix + path))) {
            return List.of(own);
        } else if (paths.stream().anyMatch(path -> !path.isEmpty() && startsWith(own, path))) {
            return List.of(PatternText.join(prefix, own));
        }
        return paths.stream().map(path -> PatternText.join(prefix + path, own)).toList();
    }

    private static boolean startsWith(String pattern, String base) {
        return pattern.equals(base) || pattern.startsWith(base + "/") || pattern.startsWith(base + "(:root)");
    }
}
