package io.luminova.web.invoke;

import io.luminova.routing.Verb;
import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.pattern.Capture;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.table.RouteDefinition;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.util.ClassUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Decides for {@code ArgumentPlanner} which parameters of one method take captures, and which capture each takes under
 * each pattern.
 */
final class CaptureParameters {
    private static final Log log = LogFactory.getLog(CaptureParameters.class);
    private static final Set<Verb> WITH_A_BODY = EnumSet.of(Verb.POST, Verb.PUT, Verb.PATCH, Verb.ANY);

    private final HandlerMethod method;
    private final List<RouteDefinition> definitions;
    private final Set<String> pathVariables;
    private final Set<String> keys = new HashSet<>();
    private final boolean asInSpring;

    /** Takes the names of the captures that reach the method through {@code @PathVariable}. */
    CaptureParameters(HandlerMethod method, List<RouteDefinition> definitions, Set<String> pathVariables) {
        this.method = method;
        this.definitions = definitions;
        this.pathVariables = pathVariables;
        boolean shorthand = false;
        for (RouteDefinition definition : definitions) {
            for (Capture capture : definition.pattern().captures()) {
                keys.add(capture.key());
            }
            shorthand |= definition.isReadAsInSpring();
        }
        this.asInSpring = shorthand;
    }

    /** Whether a simple parameter that no capture fills is Spring's to read from the query. */
    boolean leavesTheRestToSpring() {
        return asInSpring;
    }

    /**
     * The simple parameters, and as many of the others as there are captures for.
     *
     * @param others those that nothing claims, and whose type Spring can convert text to
     */
    List<MethodParameter> takers(List<MethodParameter> simple, List<MethodParameter> others) {
        if (others.isEmpty()) {
            return simple;
        }
        List<MethodParameter> takers = new ArrayList<>(simple);
        long spare = definitions.stream()
                        .mapToLong(definition -> positional(definition, simple, others))
                        .max()
                        .orElse(0)
                - simple.stream().filter(parameter -> !isNamed(parameter)).count();
        for (MethodParameter parameter : others) {
            if (isNamed(parameter) ? !isBoundBySpring(parameter) : spare > 0 && !looksLikeAForm(parameter)) {
                takers.add(parameter);
                spare -= isNamed(parameter) ? 0 : 1;
            }
        }
        takers.sort(Comparator.comparingInt(MethodParameter::getParameterIndex));
        return takers;
    }

    private long positional(RouteDefinition definition, List<MethodParameter> simple, List<MethodParameter> others) {
        Set<String> taken = new HashSet<>(reserved(definition));
        Stream.concat(simple.stream(), others.stream())
                .map(CaptureBinding::nameOf)
                .forEach(taken::add);
        return definition.pattern().captures().stream()
                .filter(capture -> !taken.contains(capture.key()))
                .count();
    }

    private boolean isNamed(MethodParameter parameter) {
        return keys.contains(CaptureBinding.nameOf(parameter));
    }

    /** Spring converts the capture that is named after a model attribute's type, and then binds the form to it. */
    private boolean isBoundBySpring(MethodParameter parameter) {
        return keys.contains(ClassUtils.getShortNameAsProperty(parameter.getParameterType()));
    }

    private boolean isValidated(MethodParameter parameter) {
        MethodParameter[] all = method.getMethodParameters();
        int next = parameter.getParameterIndex() + 1;
        return Stream.of(parameter.getParameterAnnotations())
                        .anyMatch(annotation -> ValidationAnnotationUtils.determineValidationHints(annotation) != null)
                || (next < all.length && Errors.class.isAssignableFrom(all[next].getParameterType()));
    }

    /**
     * Whether the parameter may be the form of a POST, as a record with one text component may. It then takes no
     * capture by position.
     */
    private boolean looksLikeAForm(MethodParameter parameter) {
        return isValidated(parameter)
                || (ClassUtils.hasConstructor(parameter.getParameterType(), String.class)
                        && definitions.stream()
                                .anyMatch(definition -> !Collections.disjoint(definition.verbs(), WITH_A_BODY))
                        && Stream.of(method.getMethodParameters())
                                .noneMatch(other -> other.hasParameterAnnotation(RequestBody.class)));
    }

    /** An object that is built from the query, beside a capture that nothing takes, was most likely meant to be looked up. */
    void warnOfUnusedCapture(List<MethodParameter> takers, List<MethodParameter> leftToSpring) {
        if (leftToSpring.isEmpty()) {
            return;
        }
        RouteDefinition route = definitions.get(0);
        long unnamed = route.pattern().captures().stream()
                .filter(capture -> !hasName(capture) && !reserved(route).contains(capture.key()))
                .count();
        if (route.kind() == RouteDefinition.Kind.ROUTE
                && unnamed > takers.stream().filter(taker -> !isNamed(taker)).count()) {
            leftToSpring.stream()
                    .filter(parameter -> !isValidated(parameter))
                    .findFirst()
                    .ifPresent(
                            parameter -> warn(
                                    route,
                                    "A capture is unused, and the parameter \"" + CaptureBinding.nameOf(parameter)
                                            + "\" is bound from the query or form.",
                                    CaptureBinding.withCompilerFlag(
                                            parameter,
                                            "If it is to take the capture, give the capture its name, and register a Converter from String unless Spring has one. Otherwise write @ModelAttribute.")));
        }
    }

    /** A shorthand fills a parameter only by name, so one that is named otherwise is silently read from the query. */
    void warnOfOtherName(MethodParameter fromQuery) {
        for (RouteDefinition route : definitions) {
            RoutePattern own = Objects.requireNonNullElse(route.unmounted(), route.pattern());
            own.captures().stream()
                    .filter(capture -> route.isReadAsInSpring() && hasName(capture) && !isAskedFor(capture.key()))
                    .findFirst()
                    .ifPresent(capture -> warn(
                            route,
                            "Nothing takes the capture {" + capture.key() + "}, and the parameter \""
                                    + CaptureBinding.nameOf(fromQuery) + "\" is read from the query.",
                            "Give both the same name, or write @PathVariable(\"" + capture.key()
                                    + "\"). For a value from the query, write @RequestParam."));
        }
    }

    private boolean isAskedFor(String key) {
        return pathVariables.contains(key)
                || Stream.of(method.getMethodParameters())
                        .anyMatch(parameter -> CaptureBinding.nameOf(parameter).equals(key)
                                || (parameter.hasParameterAnnotation(PathVariable.class)
                                        && Map.class.isAssignableFrom(parameter.getParameterType())))
                || modelVariables(method.getBeanType()).stream()
                        .anyMatch(variable -> variable.name().equals(key));
    }

    /** A {@code @PathVariable} of a method that Spring calls before each handler of its class. */
    record ModelVariable(Method method, String name, boolean required) {}

    static List<ModelVariable> modelVariables(Class<?> type) {
        List<ModelVariable> found = new ArrayList<>();
        for (Method model :
                MethodIntrospector.selectMethods(type, RequestMappingHandlerAdapter.MODEL_ATTRIBUTE_METHODS)) {
            for (MethodParameter parameter : new AnnotatedMethod(model).getMethodParameters()) {
                PathVariable variable = parameter.getParameterAnnotation(PathVariable.class);
                if (variable != null && !Map.class.isAssignableFrom(parameter.getParameterType())) {
                    found.add(new ModelVariable(
                            model,
                            variable.name().isEmpty() ? CaptureBinding.nameOf(parameter) : variable.name(),
                            variable.required() && !parameter.isOptional()));
                }
            }
        }
        return found;
    }

    /** An optional variable may be missing on purpose, but hardly where a capture without a name stands in its place. */
    void warnOfMissingVariable(ModelVariable variable) {
        for (RouteDefinition route : definitions) {
            List<Capture> captures = route.pattern().captures();
            if (route.kind() == RouteDefinition.Kind.ROUTE
                    && captures.stream().noneMatch(capture -> capture.key().equals(variable.name()))
                    && (variable.required()
                            || !(route.reading().dropsUnnamed()
                                    || captures.stream().allMatch(CaptureParameters::hasName)))) {
                warn(
                        route,
                        "The @ModelAttribute method " + variable.method().getName() + " asks for {" + variable.name()
                                + "}, and no capture has that name.",
                        "Name the capture, as in {" + variable.name() + ":(:int)}.");
            }
        }
    }

    /** The captures that fill no parameter by their place: they are taken, or named in Spring's manner. */
    private Set<String> reserved(RouteDefinition definition) {
        RoutePattern own = definition.unmounted();
        if (own == null && !definition.isReadAsInSpring()) {
            return pathVariables;
        }
        Set<String> reserved = new HashSet<>(pathVariables);
        definition.pattern().captures().stream()
                .filter(capture -> hasName(capture) || definition.reading().dropsUnnamed())
                .map(Capture::key)
                .filter(key -> definition.isReadAsInSpring()
                        || (own != null
                                && own.captures().stream()
                                        .noneMatch(capture -> capture.key().equals(key))))
                .forEach(reserved::add);
        return reserved;
    }

    /** For each of the {@link #takers}, the index of its capture, or {@link CaptureBinding#MISSING}. */
    int[] assign(List<MethodParameter> takers, RouteDefinition definition) {
        List<Capture> captures = definition.pattern().captures();
        int[] indexes = CaptureBinding.assign(takers, captures, reserved(definition), keys);
        for (int i = 0; i < indexes.length; i++) {
            String name = CaptureBinding.nameOf(takers.get(i));
            if (indexes[i] == CaptureBinding.MISSING
                    || !hasName(captures.get(indexes[i]))
                    || captures.get(indexes[i]).key().equals(name)) {
                continue;
            }
            String key = captures.get(indexes[i]).key();
            if (takers.get(i).getParameterName() == null) {
                warn(
                        definition,
                        "The class has no parameter names, so {" + key + "} fills parameter "
                                + (takers.get(i).getParameterIndex() + 1) + " by its place.",
                        "Compile with -parameters, or write @PathVariable(\"" + key + "\").");
            } else {
                warn(
                        definition,
                        "The capture {" + key + "} fills the parameter \"" + name + "\" by its place.",
                        "Give both the same name, or write @PathVariable(\"" + key
                                + "\"). For a value from the query, write @RequestParam.");
            }
        }
        return indexes;
    }

    static boolean hasName(Capture capture) {
        return !Character.isDigit(capture.key().charAt(0));
    }

    private static void warn(RouteDefinition definition, String problem, String fix) {
        log.warn(definition.mistake(problem, fix));
    }
}
