package io.luminova.web.invoke;

import io.luminova.routing.bind.BeanArguments;
import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.bind.ParameterCheck;
import io.luminova.routing.inspect.SpringClasses;
import io.luminova.routing.table.GuardUse;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteDefinition.Kind;
import io.luminova.routing.table.RouteTable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Decides at start-up which parameters get a value from a named guard, and reports those that look as if they did, but
 * would be bound from the request.
 */
public final class ProvidedParameters {

    private static final Log log = LogFactory.getLog(ProvidedParameters.class);

    private final RouteTable table;
    private final RouteArgumentResolver resolver;
    private final BeanArguments beans;
    private final Map<String, GuardValue> values = new LinkedHashMap<>();
    private final Supplier<List<ControllerAdviceBean>> advice;
    private final Map<Class<?>, List<MethodParameter>> modelParameters = new ConcurrentHashMap<>();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    ProvidedParameters(
            RouteTable table,
            ApplicationContext context,
            RouteArgumentResolver resolver,
            BeanArguments beans,
            Consumer<Mistake> mistakes) {
        this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
        this.table = table;
        this.resolver = resolver;
        this.beans = beans;
        table.named().declared().forEach((name, guard) -> {
            GuardValue value = GuardValue.of(name, guard, resolver::isClaimedByAnnotation);
            if (KotlinDetector.isSuspendingFunction(guard.method()) || AsyncResults.comeFrom(guard.method())) {
                mistakes.accept(new Mistake(
                        guard.describe(),
                        name,
                        "A guard cannot answer asynchronously, or be a suspend function.",
                        "Return its result itself."));
            } else if (value != null && value.mayBeARefusal()) {
                mistakes.accept(new Mistake(
                        guard.describe(),
                        name,
                        "This guard returns " + guard.method().getReturnType().getSimpleName()
                                + ", which is no verdict, and no value that it could provide.",
                        "Return void, boolean, Status or ResponseEntity, or the class of the value."));
            } else if (value != null) {
                values.put(name, value);
            }
        });
    }

    Collection<GuardValue> all() {
        return values.values();
    }

    /** Null for a guard that provides nothing. */
    public @Nullable GuardValue valueOf(GuardUse use) {
        return values.get(use.name());
    }

    /** The values of these guards that could fill the parameter. */
    List<GuardValue> sources(MethodParameter parameter, List<GuardUse> guards) {
        List<GuardValue> fitting = GuardValue.fitting(
                parameter,
                guards.stream()
                        .distinct()
                        .flatMap(use -> Stream.ofNullable(valueOf(use)))
                        .toList());
        return fitting.isEmpty() || resolver.isClaimedByAnnotation(parameter) ? List.of() : fitting;
    }

    /** Whether one of these guards fills the parameter. */
    public boolean isFilled(MethodParameter parameter, List<GuardUse> guards) {
        return !sources(parameter, guards).isEmpty();
    }

    /** The guards that have surely run before. An error handler, and what always runs, follows refusals too. */
    List<GuardUse> before(RouteDefinition definition) {
        return definition.kind() == Kind.ERROR || definition.kind() == Kind.ALWAYS
                ? List.of()
                : Stream.concat(table.contextGuards(definition).stream(), definition.guards().stream())
                        .toList();
    }

    /**
     * Whether one of these guards fills the parameter. It is reported if that is in doubt.
     *
     * @param captured whether a capture could fill it too
     */
    boolean check(ParameterCheck check, List<GuardUse> guards, boolean captured) {
        MethodParameter parameter = check.parameter();
        List<GuardValue> sources = sources(parameter, guards);
        if (sources.size() > 1) {
            check.refuse(
                    "several guards provide its type: "
                            + sources.stream().map(GuardValue::name).collect(Collectors.joining(", ")),
                    "Give it the name of one of them.");
        } else if (sources.size() == 1 && captured) {
            check.refuse(
                    "both a capture and the guard \"" + sources.get(0).name() + "\" could fill it",
                    "For the capture, name it and write @PathVariable. For the guard's value, give the capture a parameter of its own.");
        } else if (sources.size() == 1) {
            warnOfOtherName(parameter, sources.get(0));
        } else if (!captured && isUnclaimed(parameter)) {
            guards.stream()
                    .flatMap(use -> Stream.ofNullable(valueOf(use)))
                    .filter(value -> value.isSupertypeOf(typeOf(parameter)))
                    .forEach(value -> check.refuse(
                            "the guard \"" + value.name() + "\" provides only a "
                                    + value.type().toClass().getSimpleName(),
                            "Take that type. For a value from the request, write @ModelAttribute."));
        }
        return !sources.isEmpty();
    }

    /** The guard whose value the parameter seems to ask for, or null. Text and numbers count only under the guard's name. */
    @Nullable
    GuardValue seemsToAskFor(MethodParameter parameter) {
        return GuardValue.fitting(parameter, List.copyOf(all())).stream()
                .filter(value -> isTelling(typeOf(parameter), value, parameter) && isUnclaimed(parameter))
                .findFirst()
                .orElse(null);
    }

    private static boolean isTelling(Class<?> type, GuardValue value, MethodParameter parameter) {
        boolean common = type.getName().startsWith("java.") || type.isPrimitive();
        return !common || value.name().equals(CaptureBinding.nameOf(parameter));
    }

    private boolean isUnclaimed(MethodParameter parameter) {
        return !resolver.isClaimedBySpring(parameter) && !beans.exists(typeOf(parameter));
    }

    private static Class<?> typeOf(MethodParameter parameter) {
        return parameter.nestedIfOptional().getNestedParameterType();
    }

    /** For a parameter of a route, middleware or an error handler that takes no capture, and that no guard surely fills. */
    @Nullable
    Argument withoutGuard(ParameterCheck check, RouteDefinition definition, @Nullable Argument planned) {
        GuardValue value = seemsToAskFor(check.parameter());
        if (value == null || definition.kind() == Kind.ROUTE) {
            warnIfClientFills(check.parameter(), definition.target().describe(), "here");
            return planned;
        } else if (definition.kind() == Kind.BEFORE) {
            check.refuse(
                    "the guard \"" + value.name() + "\" provides it, and has not run before this path guard",
                    "Make this a named guard, or list that one in luminova.contexts.<name>.guards.");
        }
        return new Argument.OfGuard(check.parameter(), false);
    }

    /** Checks a method with a mapping of Spring's. */
    public void checkMapped(HandlerMethod method, GuardSite site, List<GuardUse> own, Consumer<Mistake> mistakes) {
        List<GuardUse> guards =
                Stream.concat(site.earlier().stream(), own.stream()).toList();
        for (MethodParameter parameter : values.isEmpty() ? new MethodParameter[0] : method.getMethodParameters()) {
            ParameterCheck check = ParameterCheck.of(
                    parameter, (problem, fix) -> mistakes.accept(new Mistake(site.where(), "", problem, fix)));
            // Spring converts the variable that is named after a model attribute's type.
            boolean captured = site.captures().containsKey(CaptureBinding.nameOf(parameter))
                    || site.captures().containsKey(ClassUtils.getShortNameAsProperty(typeOf(parameter)));
            if (!check(check, guards, captured)) {
                warnIfClientFills(parameter, site.where(), "here");
            }
        }
        checkModelMethods(method.getBeanType(), site.where(), guards);
    }

    /** Spring calls the {@code @ModelAttribute} methods of a controller and its advice before each of its handlers. */
    void checkModelMethods(Class<?> controller, String handler, List<GuardUse> guards) {
        if (values.isEmpty() || SpringClasses.contains(controller)) {
            return;
        }
        for (MethodParameter parameter : modelParameters.computeIfAbsent(controller, this::findModelParameters)) {
            List<GuardValue> sources = sources(parameter, guards);
            if (sources.isEmpty()) {
                warnIfClientFills(parameter, methodOf(parameter), "before " + handler);
            } else {
                warnOfOtherName(parameter, sources.get(0));
            }
        }
    }

    private List<MethodParameter> findModelParameters(Class<?> controller) {
        Stream<Class<?>> advising = advice.get().stream()
                .filter(bean -> bean.isApplicableToBeanType(controller))
                .flatMap(bean -> Stream.<Class<?>>ofNullable(bean.getBeanType()));
        return Stream.concat(Stream.of(controller), advising)
                .flatMap(type ->
                        MethodIntrospector.selectMethods(type, RequestMappingHandlerAdapter.MODEL_ATTRIBUTE_METHODS)
                                .stream()
                                .flatMap(method -> Stream.of(new AnnotatedMethod(method).getMethodParameters()))
                                .map(parameter -> parameter.withContainingClass(type)))
                .toList();
    }

    /** For a parameter that no guard fills. Warns if it has a provided type or a subtype, and Spring would bind it. */
    void warnIfClientFills(MethodParameter parameter, String where, String when) {
        GuardValue exact = seemsToAskFor(parameter);
        Stream.concat(
                        Stream.ofNullable(exact),
                        all().stream()
                                .filter(value -> value.isSupertypeOf(typeOf(parameter))
                                        && isTelling(value.type().toClass(), value, parameter)
                                        && isUnclaimed(parameter)))
                .findFirst()
                .ifPresent(value -> warn(
                        parameter,
                        where,
                        (exact != null
                                        ? "has the type that the guard \"" + value.name()
                                                + "\" provides, but that guard does not always run " + when
                                        : "has a subtype of what the guard \"" + value.name()
                                                + "\" provides, which that guard never fills")
                                + ", so the client can fill it from the query or form.",
                        (exact != null ? "Add" : "Take the provided type, under") + " @Guarded(\"" + value.name()
                                + "\"). For a value from the request, write @ModelAttribute or @RequestParam."));
    }

    private void warnOfOtherName(MethodParameter parameter, GuardValue value) {
        if (value.isUnderAnotherName(parameter)) {
            warn(
                    parameter,
                    methodOf(parameter),
                    "gets the value of the guard \"" + value.name() + "\", only because it has the same type.",
                    "Give the parameter and the guard one name. For a value from the request, write @RequestParam.");
        }
    }

    private static String methodOf(MethodParameter parameter) {
        return parameter.getDeclaringClass().getName() + "#"
                + parameter.getExecutable().getName();
    }

    private void warn(MethodParameter parameter, String where, String problem, String fix) {
        String declaration =
                ParameterCheck.of(parameter, (unused, alsoUnused) -> {}).declaration();
        if (warned.add(where + declaration)) {
            log.warn(new Mistake(where, "", "The parameter \"" + declaration + "\" " + problem, fix));
        }
    }
}
