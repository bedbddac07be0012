package io.luminova.routing.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What a route asks of a request besides its path and method, in Spring's syntax.
 *
 * @param version empty for any
 */
public record RouteConditions(
        List<String> consumes, List<String> produces, List<String> params, List<String> headers, String version) {
    public static final RouteConditions NONE = new RouteConditions(List.of(), List.of(), List.of(), List.of(), "");

    public RouteConditions {
        consumes = List.copyOf(consumes);
        produces = List.copyOf(produces);
        params = List.copyOf(new TreeSet<>(params));
        headers = List.copyOf(new TreeSet<>(headers));
    }

    public boolean isEmpty() {
        return consumes.isEmpty() && produces.isEmpty() && !isBeyondMediaTypes();
    }

    /** Whether it asks for parameters, headers or a version. */
    public boolean isBeyondMediaTypes() {
        return !params.isEmpty() || !headers.isEmpty() || !version.isEmpty();
    }

    /** Whether both ask for the same parameters, headers and version. */
    public boolean agreesBeyondMediaTypes(RouteConditions other) {
        return params.equals(other.params) && headers.equals(other.headers) && version.equals(other.version);
    }

    /** Those of a method in a class with these, combined as Spring does. */
    public RouteConditions narrowedBy(RouteConditions method) {
        return isEmpty()
                ? method
                : new RouteConditions(
                        method.consumes.isEmpty() ? consumes : method.consumes,
                        method.produces.isEmpty() ? produces : method.produces,
                        Stream.concat(params.stream(), method.params.stream()).toList(),
                        Stream.concat(headers.stream(), method.headers.stream()).toList(),
                        method.version.isEmpty() ? version : method.version);
    }

    /** Each kind under the name of its attribute, in the order in which Spring compares them. */
    public Map<String, List<String>> byName() {
        Map<String, List<String>> named = new LinkedHashMap<>();
        named.put("params", params);
        named.put("headers", headers);
        named.put("consumes", consumes);
        named.put("produces", produces);
        named.put("version", version.isEmpty() ? List.of() : List.of(version));
        return named;
    }
}
