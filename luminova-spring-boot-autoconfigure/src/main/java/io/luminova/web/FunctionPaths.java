package io.luminova.web;

import io.luminova.routing.Verb;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpMethod;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/**
 * Lists the patterns of a {@code RouterFunction} at start-up, for {@code GuardFit}. A function that names no path is
 * taken to serve every path.
 */
final class FunctionPaths implements RouterFunctions.Visitor {
    private static final List<String> EVERY_PATH = List.of("/**");

    private final BiConsumer<String, Set<Verb>> found;
    private final Deque<List<String>> prefixes = new ArrayDeque<>(List.of(List.of("")));

    FunctionPaths(BiConsumer<String, Set<Verb>> found) {
        this.found = found;
    }

    @Override
    public void startNested(RequestPredicate predicate) {
        List<String> paths = new Terms(predicate).paths;
        prefixes.push(paths.isEmpty() ? prefixes.getFirst() : prefixed(paths));
    }

    @Override
    public void endNested(RequestPredicate predicate) {
        prefixes.pop();
    }

    @Override
    public void route(RequestPredicate predicate, HandlerFunction<?> handler) {
        Terms terms = new Terms(predicate);
        prefixed(terms.paths.isEmpty() ? EVERY_PATH : terms.paths)
                .forEach(path -> found.accept(path, terms.verbs.isEmpty() ? Set.of(Verb.ANY) : terms.verbs));
    }

    @Override
    public void resources(Function<ServerRequest, Optional<Resource>> lookup) {
        anything();
    }

    @Override
    public void unknown(RouterFunction<?> function) {
        anything();
    }

    @Override
    public void attributes(Map<String, Object> attributes) {}

    private void anything() {
        prefixed(EVERY_PATH).forEach(path -> found.accept(path, Set.of(Verb.ANY)));
    }

    private List<String> prefixed(List<String> paths) {
        return prefixes.getFirst().stream()
                .flatMap(prefix -> paths.stream().map(path -> (prefix + "/" + path).replaceAll("/+", "/")))
                .toList();
    }

    /** The paths and methods that a predicate names, outside of a negation. */
    private static final class Terms implements RequestPredicates.Visitor {
        private final List<String> paths = new ArrayList<>();
        private final Set<Verb> verbs = EnumSet.noneOf(Verb.class);
        private int negations;

        Terms(RequestPredicate predicate) {
            predicate.accept(this);
        }

        @Override
        public void path(String pattern) {
            if (negations == 0) {
                paths.add(pattern);
            }
        }

        @Override
        public void method(Set<HttpMethod> methods) {
            Stream.of(Verb.values())
                    .filter(verb -> negations == 0 && methods.contains(HttpMethod.valueOf(verb.name())))
                    .forEach(verbs::add);
        }

        @Override
        public void startNegate() {
            negations++;
        }

        @Override
        public void endNegate() {
            negations--;
        }

        @Override
        @SuppressWarnings("removal")
        public void pathExtension(String extension) {}

        @Override
        public void header(String name, String value) {}

        @Override
        public void param(String name, String value) {}

        @Override
        public void version(String version) {}

        @Override
        public void startAnd() {}

        @Override
        public void and() {}

        @Override
        public void endAnd() {}

        @Override
        public void startOr() {}

        @Override
        public void or() {}

        @Override
        public void endOr() {}

        @Override
        public void unknown(RequestPredicate predicate) {}
    }
}
