package io.luminova.web.invoke;

import io.luminova.routing.bind.BeanArguments;
import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.bind.ParameterCheck;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;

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
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    ProvidedParameters(
            RouteTable table, RouteArgumentResolver resolver, BeanArguments beans, Consumer<Mistake> mistakes) {
        this.table = table;
        this.resolver = resolver;
        this.beans = beans;
        table.named().declared().forEach((name, guard) -> {
            GuardValue value = GuardValue.of(name, guard);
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
        } else if (sources.isEmpty() && !captured && isUnclaimed(parameter)) {
            guards.stream()
                    .flatMap(use -> Stream.ofNullable(valueOf(use)))
                    .filter(value -> typeOf(parameter) != value.type().toClass()
                            && value.type().toClass().isAssignableFrom(typeOf(parameter)))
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
        boolean common = typeOf(parameter).getName().startsWith("java.")
                || typeOf(parameter).isPrimitive();
        return GuardValue.fitting(parameter, List.copyOf(all())).stream()
                .filter(value -> !common || value.name().equals(CaptureBinding.nameOf(parameter)))
                .filter(value -> isUnclaimed(parameter))
                .findFirst()
                .orElse(null);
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
        if (value == null) {
            return planned;
        } else if (definition.kind() == Kind.ROUTE) {
            warn(check, definition.target().describe(), value);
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
            GuardValue value = check(check, guards, captured) ? null : seemsToAskFor(parameter);
            if (value != null) {
                warn(check, site.where(), value);
            }
        }
    }

    private void warn(ParameterCheck check, String where, GuardValue value) {
        if (warned.add(where + check.declaration())) {
            log.warn(new Mistake(
                    where,
                    "",
                    "The parameter \"" + check.declaration() + "\" has the type that the guard \"" + value.name()
                            + "\" provides, but that guard does not always run here, so the client can fill it from the query or form.",
                    "Add @Guarded(\"" + value.name()
                            + "\"). For a value from the request, write @ModelAttribute or @RequestParam."));
        }
    }
}
