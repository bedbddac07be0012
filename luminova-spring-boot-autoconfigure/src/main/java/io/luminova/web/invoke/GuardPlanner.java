package io.luminova.web.invoke;

import io.luminova.routing.GuardArgument;
import io.luminova.routing.Segments;
import io.luminova.routing.bind.BeanArguments;
import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.bind.ParameterCheck;
import io.luminova.routing.table.GuardUse;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.method.HandlerMethod;

/** Plans, at start-up, the arguments of a named guard for one of its uses, and reports those that cannot be filled. */
record GuardPlanner(
        RouteArgumentResolver resolver,
        ProvidedParameters provided,
        BeanArguments beans,
        ConversionService conversions) {

    private static final TypeDescriptor TEXT = TypeDescriptor.valueOf(String.class);

    /**
     * By parameter index. Null stands where Spring resolves the parameter.
     *
     * @param chain the site's own guards, of which this is the one at the turn
     */
    @Nullable
    Argument[] plan(
            HandlerMethod guard, GuardSite site, List<GuardUse> chain, int turn, BiConsumer<String, String> mistakes) {
        List<GuardUse> earlier = Stream.concat(
                        site.earlier().stream(), chain.stream().limit(turn))
                .toList();
        List<GuardUse> later = chain.subList(turn + 1, chain.size());
        Deque<String> written = new ArrayDeque<>(chain.get(turn).arguments());
        @Nullable Argument[] plan = new Argument[guard.getMethodParameters().length];
        for (MethodParameter parameter : guard.getMethodParameters()) {
            ParameterCheck check = ParameterCheck.of(parameter, mistakes);
            plan[parameter.getParameterIndex()] = parameter.hasParameterAnnotation(GuardArgument.class)
                    ? new Argument.OfValue(take(written, check))
                    : argument(check, site, earlier, later);
        }
        if (!written.isEmpty()) {
            mistakes.accept(
                    "It has more arguments than the guard takes: " + String.join(",", written) + ".",
                    "Remove them, or give the guard a @GuardArgument parameter for each, or a List for the rest.");
        }
        return plan;
    }

    private @Nullable Object take(Deque<String> written, ParameterCheck check) {
        MethodParameter parameter = check.parameter();
        TypeDescriptor type = new TypeDescriptor(parameter);
        boolean rest = type.isCollection() || type.isArray();
        List<String> taken = new ArrayList<>();
        while (!written.isEmpty() && (rest || taken.isEmpty())) {
            taken.add(written.remove());
        }
        if (taken.contains("") || (taken.isEmpty() && !rest && !parameter.isOptional())) {
            check.refuse("its argument is missing", "Write it after a colon, as in \"name:first,second\".");
            return null;
        }
        try {
            Object value = rest
                    ? conversions.convert(taken, TypeDescriptor.collection(List.class, TEXT), type)
                    : conversions.convert(taken.isEmpty() ? null : taken.get(0), TEXT, type);
            // Every request gets this one object.
            return type.getType() == List.class && value != null
                    ? Collections.unmodifiableList((List<?>) value)
                    : value;
        } catch (ConversionException e) {
            check.refuse(
                    "\"" + String.join(",", taken) + "\" cannot be converted to its type",
                    "Correct the argument, or declare a Converter bean.");
            return null;
        }
    }

    private @Nullable Argument argument(
            ParameterCheck check, GuardSite site, List<GuardUse> earlier, List<GuardUse> later) {
        MethodParameter parameter = check.parameter();
        Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
        String name = CaptureBinding.nameOf(parameter);
        boolean captured = site.captures().containsKey(name);
        if (provided.check(check, earlier, captured)) {
            return new Argument.OfGuard(parameter, true);
        } else if (type == HandlerMethod.class) {
            return new Argument.OfHandler(parameter);
        } else if (parameter.getParameterType() == Segments.class) {
            return Argument.OfCall.SEGMENTS;
        }
        boolean claimed = resolver.isClaimedBySpring(parameter);
        if (captured && !claimed && conversions.canConvert(TEXT, new TypeDescriptor(parameter.nestedIfOptional()))) {
            return capture(check, site);
        }
        GuardValue early =
                provided.sources(parameter, later).stream().findFirst().orElse(provided.seemsToAskFor(parameter));
        if (early != null) {
            check.refuse(
                    "the guard \"" + early.name() + "\" provides it, and has not run before",
                    "Put \"" + early.name() + "\" ahead of this guard.");
            return null;
        } else if (claimed) {
            checkPathVariable(check, site);
            return null;
        } else if (CaptureBinding.isSimple(parameter)) {
            return capture(check, site);
        }
        provided.warnIfClientFills(parameter, site.where(), "here");
        Supplier<Object> bean = check.findBean(beans, () -> {});
        return bean == null ? null : new Argument.OfBean(bean);
    }

    private Argument capture(ParameterCheck check, GuardSite site) {
        MethodParameter parameter = check.parameter();
        String name = CaptureBinding.nameOf(parameter);
        Boolean certain = site.captures().get(name);
        if (certain == null && !parameter.isOptional()) {
            check.refuse(
                    "there is no capture named {" + name + "}",
                    "Name the capture so, make the parameter an Optional, or annotate it, for example with @GuardArgument.");
        } else if (!Boolean.TRUE.equals(certain) && parameter.getParameterType().isPrimitive()) {
            check.refuse("its capture may be missing", "Make it an Optional.");
        }
        return new Argument.OfNamedCapture(
                name,
                new Argument.OfCapture(CaptureBinding.MISSING, parameter, new TypeDescriptor(parameter), conversions));
    }

    private static void checkPathVariable(ParameterCheck check, GuardSite site) {
        MethodParameter parameter = check.parameter();
        PathVariable variable = parameter.getParameterAnnotation(PathVariable.class);
        if (variable != null
                && variable.required()
                && !parameter.isOptional()
                && !Map.class.isAssignableFrom(parameter.getParameterType())) {
            String name = variable.name().isEmpty() ? CaptureBinding.nameOf(parameter) : variable.name();
            if (!site.captures().getOrDefault(name, false)) {
                check.refuse(
                        "the pattern does not always capture {" + name + "}",
                        "Name the capture so, or make the parameter optional.");
            }
        }
    }
}
