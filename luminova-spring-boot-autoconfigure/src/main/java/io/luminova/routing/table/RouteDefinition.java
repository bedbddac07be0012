package io.luminova.routing.table;

import io.luminova.routing.Verb;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.pattern.SpringSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One pattern of an HTTP route, middleware or error handler, however it was declared.
 *
 * @param scope limits it further, if it was declared under a prefix
 * @param name the route's name, or empty text
 * @param order the turn of middleware, or of an error handler within one scope; for a route, its place among its aliases
 * @param viewFolder empty for none
 * @param unmounted the pattern before Spring's prefixes for its class were put in front, or null if none were
 * @param guards the named guards of a route or a context, in their order
 */
public record RouteDefinition(
        Kind kind,
        Set<Verb> verbs,
        RoutePattern pattern,
        @Nullable PrefixScope scope,
        Target target,
        String name,
        RouteConditions conditions,
        int order,
        List<RoutePattern> except,
        String viewFolder,
        @Nullable RoutePattern unmounted,
        Reading reading,
        List<GuardUse> guards) {

    /** One without named guards. */
    public RouteDefinition(
            Kind kind,
            Set<Verb> verbs,
            RoutePattern pattern,
            @Nullable PrefixScope scope,
            Target target,
            String name,
            RouteConditions conditions,
            int order,
            List<RoutePattern> except,
            String viewFolder,
            @Nullable RoutePattern unmounted,
            Reading reading) {
        this(
                kind,
                verbs,
                pattern,
                scope,
                target,
                name,
                conditions,
                order,
                except,
                viewFolder,
                unmounted,
                reading,
                List.of());
    }
    /**
     * What a pattern means where Luminova's rules and Spring's differ. The scan settles it, for each annotation by itself.
     *
     * @param ported whether it is of {@code @GetRoute} or its kin, and so stands for a mapping of Spring's
     * @param needsFinalSlash whether it was written with one, and so matches only with one
     * @param ownsFinalSlash whether one is part of its addresses, and so no matter of the application's policy
     * @param capturesSlash whether its last capture is Spring's <code>{*name}</code>, whose value starts with a slash
     * @param dropsUnnamed whether its captures without a name are Spring's wildcards, which hand nothing on
     */
    public record Reading(
            boolean ported,
            boolean needsFinalSlash,
            boolean ownsFinalSlash,
            boolean capturesSlash,
            boolean dropsUnnamed) {
        public static final Reading LUMINOVA = new Reading(false, false, false, false, false);

        public static Reading asInSpring(RoutePattern pattern, boolean finalSlash) {
            String source = pattern.source();
            boolean rest = SpringSyntax.takesTheRest(source);
            return new Reading(
                    true,
                    finalSlash,
                    finalSlash || rest,
                    rest && source.endsWith("}"),
                    source.contains("*") && SpringSyntax.isSpringsAlone(source));
        }
    }

    /** What a definition is for. */
    public enum Kind {
        ROUTE,
        BEFORE,
        AFTER,
        ALWAYS,
        ERROR
    }

    /**
     * The pattern that it is ranked and filed by. For middleware and error handlers that is the more specific of their
     * own and their prefix's: {@code /(:root)} under the prefix {@code /api} stands for {@code /api/(:root)}.
     */
    public RoutePattern lead() {
        return kind != Kind.ROUTE && scope != null && RoutePattern.NARROWEST.compare(scope.pattern(), pattern) < 0
                ? scope.pattern()
                : pattern;
    }

    /** Whether the choice of this route depends on more than path and method. */
    public boolean isConditional() {
        return !conditions.isEmpty();
    }

    public List<String> consumes() {
        return conditions.consumes();
    }

    public List<String> produces() {
        return conditions.produces();
    }

    /** Whether it is for requests with this method. */
    public boolean accepts(String method) {
        return (VerbMask.of(verbs) & VerbMask.of(method)) != 0;
    }

    /** Whether it takes every request that the other would, as far as conditions go. */
    public boolean takesRequestsOf(RouteDefinition other) {
        return (!needsFinalSlash() || other.needsFinalSlash())
                && (conditions.equals(other.conditions)
                        || (!isConditional()
                                && !(other.conditions.isBeyondMediaTypes() && pattern.equals(other.pattern))));
    }

    public boolean covers(RoutePath path) {
        return (!needsFinalSlash() || path.hasTrailingSlash())
                && pattern.matches(path)
                && (scope == null || scope.covers(path));
    }

    public boolean isReadAsInSpring() {
        return reading.ported();
    }

    public boolean needsFinalSlash() {
        return reading.needsFinalSlash();
    }

    /** The encoded path that it serves with these captures, or null if there is none. */
    public @Nullable String expand(List<@Nullable String> captures) {
        List<@Nullable String> values = new ArrayList<>(captures);
        if (reading.capturesSlash() && values.size() == pattern.captures().size()) {
            String rest = values.get(values.size() - 1);
            values.set(values.size() - 1, rest != null && rest.startsWith("/") ? rest.substring(1) : rest);
        }
        String path = pattern.expand(values);
        String whole = path != null && needsFinalSlash() ? path + "/" : path;
        return whole != null && covers(RoutePath.parse(whole)) ? whole : null;
    }

    /** Such as {@code GET|POST}. */
    public String methods() {
        return verbs.stream().map(Verb::name).collect(Collectors.joining("|"));
    }

    /** A mistake in this definition. */
    public Mistake mistake(String problem, String fix) {
        return new Mistake(target.describe(), methods() + " " + pattern, problem, fix);
    }
}
