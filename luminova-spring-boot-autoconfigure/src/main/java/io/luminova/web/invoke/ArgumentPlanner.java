package io.luminova.web.invoke;

import io.luminova.routing.GuardArgument;
import io.luminova.routing.RouteError;
import io.luminova.routing.Segments;
import io.luminova.routing.bind.BeanArguments;
import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.bind.ParameterCheck;
import io.luminova.routing.pattern.Capture;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteDefinition.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.method.HandlerMethod;

/**
 * Plans, at start-up, an {@code Argument} for each parameter of a handler method under each of its patterns, and
 * reports parameters that cannot be filled.
 */
final class ArgumentPlanner {
    private final RouteArgumentResolver resolver;
    private final BeanArguments beans;
    private final ConversionService conversions;
    private final Consumer<Mistake> mistakes;

    /** Null unless the application has named guards. */
    private final @Nullable ProvidedParameters provided;

    private final Map<Class<?>, List<CaptureParameters.ModelVariable>> modelVariables = new HashMap<>();

    ArgumentPlanner(
            RouteArgumentResolver resolver,
            BeanArguments beans,
            ConversionService conversions,
            @Nullable ProvidedParameters provided,
            Consumer<Mistake> mistakes) {
        this.provided = provided;
        this.resolver = resolver;
        this.beans = beans;
        this.conversions = conversions;
        this.mistakes = mistakes;
    }

    /** For each definition, by parameter index. Null stands where Spring resolves the parameter. */
    List<@Nullable Argument[]> plan(HandlerMethod method, List<RouteDefinition> definitions) {
        @Nullable Argument[] shared = new Argument[method.getMethodParameters().length];
        List<MethodParameter> simple = new ArrayList<>();
        List<MethodParameter> objects = new ArrayList<>();
        Set<String> pathVariables = new HashSet<>();
        for (MethodParameter parameter : method.getMethodParameters()) {
            PathVariable variable = parameter.getParameterAnnotation(PathVariable.class);
            Argument special = ofMiddleware(parameter, definitions);
            if (special != null || isProvided(parameter, definitions)) {
                shared[parameter.getParameterIndex()] = special;
            } else if (variable != null && !Map.class.isAssignableFrom(parameter.getParameterType())) {
                pathVariables.add(checkPathVariable(parameter, variable, definitions));
            } else if (!resolver.isClaimedBySpring(parameter)) {
                (CaptureBinding.isSimple(parameter) ? simple : objects).add(parameter);
            }
        }
        CaptureParameters captures = new CaptureParameters(method, definitions, pathVariables);
        List<MethodParameter> convertible = new ArrayList<>();
        for (MethodParameter parameter : objects) {
            if (isConvertible(parameter)) {
                convertible.add(parameter);
            }
        }
        List<MethodParameter> takers = captures.takers(simple, convertible);
        objects.removeAll(takers);
        List<MethodParameter> leftToSpring = new ArrayList<>();
        for (MethodParameter parameter : objects) {
            Argument injected = injected(parameter, definitions);
            shared[parameter.getParameterIndex()] = injected;
            if (injected == null) {
                leftToSpring.add(parameter);
            }
        }
        captures.warnOfUnusedCapture(takers, leftToSpring);
        modelVariables
                .computeIfAbsent(method.getBeanType(), CaptureParameters::modelVariables)
                .forEach(captures::warnOfMissingVariable);
        List<@Nullable Argument[]> plans = new ArrayList<>();
        Set<MethodParameter> unfilled = new LinkedHashSet<>(takers);
        for (RouteDefinition definition : definitions) {
            @Nullable Argument[] plan = shared.clone();
            int[] indexes = captures.assign(takers, definition);
            for (int i = 0; i < indexes.length; i++) {
                MethodParameter parameter = takers.get(i);
                plan[parameter.getParameterIndex()] =
                        new Argument.OfCapture(indexes[i], parameter, new TypeDescriptor(parameter), conversions);
                if (indexes[i] != CaptureBinding.MISSING) {
                    unfilled.remove(parameter);
                }
            }
            plans.add(plan);
        }
        for (MethodParameter parameter : takers) {
            if (!unfilled.contains(parameter)) {
                leaveToSpringUnderShorthands(parameter, definitions, plans);
                checkCapture(parameter, definitions, plans);
            } else if (parameter.getParameterName() == null && captures.leavesTheRestToSpring()) {
                check(definitions.get(0), parameter)
                        .refuse(
                                "the class has no parameter names",
                                "Compile with -parameters, or name it in @PathVariable or @RequestParam.");
            } else if (captures.leavesTheRestToSpring() || !simple.contains(parameter)) {
                plans.forEach(plan -> plan[parameter.getParameterIndex()] = null);
                captures.warnOfOtherName(parameter);
            } else {
                check(definitions.get(0), parameter)
                        .refuse(
                                "no capture fills it",
                                "Add a placeholder for it, or annotate it, for example with @RequestParam.");
            }
        }
        for (int i = 0; provided != null && i < plans.size(); i++) {
            addProvided(provided, method, definitions.get(i), plans.get(i), pathVariables);
        }
        return plans;
    }

    private @Nullable Argument ofMiddleware(MethodParameter parameter, List<RouteDefinition> definitions) {
        Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
        if (parameter.hasParameterAnnotation(GuardArgument.class)) {
            check(definitions.get(0), parameter)
                    .refuse(
                            "only a named guard has arguments",
                            "Remove @GuardArgument, or declare the method with @Guard alone.");
            return new Argument.OfValue(null);
        } else if (type == HandlerMethod.class
                && definitions.stream().noneMatch(each -> each.kind() == Kind.ROUTE || each.kind() == Kind.ERROR)) {
            return new Argument.OfHandler(parameter);
        }
        return Throwable.class.isAssignableFrom(type)
                        && definitions.stream().anyMatch(each -> each.kind() == Kind.ALWAYS)
                ? new Argument.OfFailure(parameter)
                : null;
    }

    private boolean isProvided(MethodParameter parameter, List<RouteDefinition> definitions) {
        ProvidedParameters known = provided;
        return known != null
                && definitions.stream()
                        .anyMatch(each -> known.isFilled(parameter, known.before(each))
                                // So that middleware does not make the value of the rest of its path.
                                || (each.kind() != Kind.ROUTE
                                        && !isNamedAsCapture(parameter, each)
                                        && known.seemsToAskFor(parameter) != null));
    }

    private static boolean isNamedAsCapture(MethodParameter parameter, RouteDefinition definition) {
        return definition.pattern().captures().stream()
                .anyMatch(capture -> capture.key().equals(CaptureBinding.nameOf(parameter)));
    }

    private void addProvided(
            ProvidedParameters values,
            HandlerMethod method,
            RouteDefinition definition,
            @Nullable Argument[] plan,
            Set<String> pathVariables) {
        List<Capture> captures = definition.pattern().captures();
        List<Capture> spare = new ArrayList<>(captures);
        spare.removeIf(capture -> pathVariables.contains(capture.key())
                || (CaptureParameters.hasName(capture)
                        ? definition.isReadAsInSpring()
                        : definition.reading().dropsUnnamed()));
        for (Argument argument : plan) {
            if (argument instanceof Argument.OfCapture capture && capture.index() != CaptureBinding.MISSING) {
                spare.remove(captures.get(capture.index()));
            }
        }
        for (MethodParameter parameter : method.getMethodParameters()) {
            int at = parameter.getParameterIndex();
            if (plan[at] instanceof Argument.OfCapture || plan[at] instanceof Argument.OfFailure) {
                continue;
            }
            // Middleware seldom takes the rest of the path that it covers, and an object takes no capture of another
            // name.
            boolean captured = isNamedAsCapture(parameter, definition)
                    || ((definition.kind() == Kind.ROUTE || values.seemsToAskFor(parameter) == null)
                            && isConvertible(parameter)
                            && spare.stream()
                                    .anyMatch(capture ->
                                            CaptureBinding.isSimple(parameter) || !CaptureParameters.hasName(capture)));
            ParameterCheck check = check(definition, parameter);
            plan[at] = values.check(check, values.before(definition), captured)
                    ? new Argument.OfGuard(parameter, true)
                    : values.withoutGuard(check, definition, plan[at]);
        }
        if (definition.kind() == Kind.ROUTE) {
            values.checkModelMethods(method.getBeanType(), definition.target().describe(), values.before(definition));
        }
    }

    /** A parameter that only the method's plain routes fill is Spring's under its shorthands, as if they stood alone. */
    private static void leaveToSpringUnderShorthands(
            MethodParameter parameter, List<RouteDefinition> definitions, List<@Nullable Argument[]> plans) {
        int at = parameter.getParameterIndex();
        List<@Nullable Argument[]> shorthands = IntStream.range(0, plans.size())
                .filter(i -> definitions.get(i).isReadAsInSpring())
                .mapToObj(plans::get)
                .toList();
        if (shorthands.stream()
                .allMatch(plan ->
                        plan[at] instanceof Argument.OfCapture capture && capture.index() == CaptureBinding.MISSING)) {
            shorthands.forEach(plan -> plan[at] = null);
        }
    }

    /** Such as an entity of Spring Data, a type with a converter, or a list of simple values. */
    private boolean isConvertible(MethodParameter parameter) {
        TypeDescriptor type = new TypeDescriptor(parameter.nestedIfOptional());
        TypeDescriptor element = type.isArray() || type.isCollection() ? type.getElementTypeDescriptor() : type;
        return element != null
                && element.getType() != Object.class
                && conversions.canConvert(TypeDescriptor.valueOf(String.class), element)
                && !beans.exists(element.getType());
    }

    private @Nullable Argument injected(MethodParameter parameter, List<RouteDefinition> definitions) {
        if (parameter.getParameterType() == Segments.class) {
            return Argument.OfCall.SEGMENTS;
        } else if (parameter.getParameterType() == RouteError.class) {
            if (definitions.stream().noneMatch(definition -> definition.kind() == Kind.ERROR)) {
                check(definitions.get(0), parameter)
                        .refuse("only an error handler gets one", "Remove it, or set error = true.");
            }
            return Argument.OfCall.ERROR;
        }
        // Spring binds a parameter that is no bean, as a form object.
        Supplier<Object> bean = check(definitions.get(0), parameter).findBean(beans, () -> {});
        return bean == null ? null : new Argument.OfBean(bean);
    }

    private void checkCapture(
            MethodParameter parameter, List<RouteDefinition> definitions, List<@Nullable Argument[]> plans) {
        if (!conversions.canConvert(
                TypeDescriptor.valueOf(String.class), new TypeDescriptor(parameter.nestedIfOptional()))) {
            check(definitions.get(0), parameter).refuseInconvertible();
        }
        for (int i = 0; i < plans.size(); i++) {
            if (!(plans.get(i)[parameter.getParameterIndex()] instanceof Argument.OfCapture capture)) {
                continue;
            }
            int index = capture.index();
            List<Capture> captures = definitions.get(i).pattern().captures();
            ParameterCheck check = check(definitions.get(i), parameter);
            if (!KotlinFunctions.declare(parameter)) {
                check.checkPrimitive(captures, index);
            } else if (!parameter.isOptional()) {
                check.checkAlwaysCaptured(
                        captures, index, "Declare it as " + check.declaration() + "?, or give it a default value.");
            }
        }
    }

    private String checkPathVariable(
            MethodParameter parameter, PathVariable variable, List<RouteDefinition> definitions) {
        String name = variable.name().isEmpty() ? CaptureBinding.nameOf(parameter) : variable.name();
        for (RouteDefinition definition : definitions) {
            boolean certain = definition.pattern().captures().stream()
                    .anyMatch(capture -> capture.key().equals(name) && !capture.optional());
            if (!certain && variable.required() && !parameter.isOptional()) {
                check(definition, parameter)
                        .refuse(
                                "the pattern does not always capture {" + name + "}",
                                "Name the capture, as in {" + name
                                        + ":(:int)}, drop @PathVariable, or make it optional.");
            }
        }
        return name;
    }

    private ParameterCheck check(RouteDefinition definition, MethodParameter parameter) {
        BiConsumer<String, String> report = (problem, fix) -> mistakes.accept(definition.mistake(problem, fix));
        return KotlinFunctions.declare(parameter)
                ? new ParameterCheck(parameter, KotlinFunctions.declaration(parameter), report)
                : ParameterCheck.of(parameter, report);
    }
}
