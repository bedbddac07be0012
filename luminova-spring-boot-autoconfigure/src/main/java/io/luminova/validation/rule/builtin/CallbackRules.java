package io.luminova.validation.rule.builtin;

import io.luminova.text.MethodReference;
import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.CustomRule;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.parse.InvalidRuleException;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.parse.RuleArgument;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.DateTimeException;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rules that run the application's own code. */
final class CallbackRules {

    private CallbackRules() {}

    static @Nullable RuleDefinition luminova(RuleDefinition rule) {
        return switch (rule.name()) {
            case "callback" -> calling(rule.takes(1, 2, CallbackRules::callback));
            default -> null;
        };
    }

    static @Nullable RuleDefinition laravel(RuleDefinition rule) {
        return switch (rule.name()) {
            case "current_password", "password" ->
                rule.refused("It needs the signed-in user and the password encoder, which only the application knows."
                        + " Define a NamedRule bean of this name.");
            default -> null;
        };
    }

    /** A rule that is not built in. It has the same traits under any name, and fails to compile if nobody defines it. */
    static RuleDefinition own(ParsedRule written) {
        RuleDefinition rule = new RuleDefinition(written, written.name(), Dialect.APPLICATION);
        return calling(rule.takes(0, RuleDefinition.ANY, CallbackRules::custom));
    }

    private static RuleDefinition calling(RuleDefinition rule) {
        return rule.with(Trait.ASKS_OUTSIDE).judges(Judged.VALUE);
    }

    private static Check custom(RuleCall call) {
        CustomRule rule = call.extensions().rules().get(call.rule().name());
        if (rule == null) {
            throw call.invalid("There is no such rule."
                    + RuleCatalog.suggestion(call.rule().name(), call.extensions()));
        }
        Predicate<Object> test;
        try {
            test = rule.compile(RuleArgument.values(call.arguments()));
        } catch (RuntimeException refused) {
            throw call.invalid("The rule refuses its arguments: " + refused.getMessage());
        }
        call.message(rule.message());
        return guarded((value, run) -> test.test(value));
    }

    private static Check callback(RuleCall call) {
        int arguments = Integer.parseInt(call.choice(1, "0", "1", "2"));
        if (call.argument(0).isArray()) {
            List<String> pair = call.texts(0);
            if (pair.size() != 2) {
                throw call.invalid("An array must name a type and its method, as in [com.example.Checks, isEven].");
            }
            return guarded(method(call, pair.get(0), pair.get(1), arguments));
        }
        // Type@method is PHP's spelling of Type::method.
        MethodReference named = MethodReference.parse(call.text(0).replaceFirst("\\s*(@|::)", "::"));
        if (named == null) {
            return guarded(predicate(call, call.text(0), arguments));
        }
        if (named.parameters() != null) {
            throw call.invalid("Name the method without parameters. The value decides which overload is called.");
        }
        return guarded(method(call, named.type(), named.method(), arguments));
    }

    /** A value that the code cannot take or parse fails the rule. Any other exception is a fault of the application. */
    private static Check guarded(Check check) {
        return (value, run) -> {
            try {
                return check.test(value, run);
            } catch (ClassCastException | IllegalArgumentException | ArithmeticException | DateTimeException unfit) {
                return false;
            }
        };
    }

    @SuppressWarnings("unchecked") // guarded() turns a value of another type into a failure.
    private static Check predicate(RuleCall call, String name, int arguments) {
        Object callback = call.extensions().callback(name);
        if (callback instanceof BiPredicate<?, ?> && arguments != 1) {
            BiPredicate<Object, String> test = (BiPredicate<Object, String>) callback;
            return (value, run) -> test.test(value, run.field());
        }
        if (callback instanceof Predicate<?> && arguments != 2) {
            Predicate<Object> test = (Predicate<Object>) callback;
            return (value, run) -> test.test(value);
        }
        String wanted =
                List.of("Predicate or BiPredicate", "Predicate", "BiPredicate").get(arguments);
        throw call.invalid(
                callback == null
                        ? "There is no " + wanted + " named " + name
                                + ". Define such a bean, or name a method as Type::method."
                        : name + " is no " + wanted + ".");
    }

    private static Check method(RuleCall call, String typeName, String name, int arguments) {
        Class<?> type = typeOf(call, typeName);
        List<Method> methods = candidates(type, name, arguments);
        if (methods.isEmpty()) {
            String parameters = List.of("(value) or (value, String field)", "(value)", "(value, String field)")
                    .get(arguments);
            throw call.invalid(type.getName() + " has no method " + name + parameters + " that returns a boolean.");
        }
        Object target = methods.stream().allMatch(method -> Modifier.isStatic(method.getModifiers()))
                ? null
                : instanceOf(call, type);
        return (value, run) -> {
            for (Method method : methods) {
                if (accepts(method, value)) {
                    return invoke(method, target, value, run);
                }
            }
            return false;
        };
    }

    /** Takes PHP's backslashes, and a point before a nested class. */
    private static Class<?> typeOf(RuleCall call, String written) {
        StringBuilder name = new StringBuilder(MethodReference.javaName(written));
        while (true) {
            Class<?> type = call.extensions().type(name.toString());
            if (type != null) {
                return type;
            }
            int point = name.lastIndexOf(".");
            if (point < 0) {
                throw call.invalid("There is no class " + written + ". Name it with its package.");
            }
            name.setCharAt(point, '$');
        }
    }

    /** The overloads, those that take the field's name and the narrower value first. */
    private static List<Method> candidates(Class<?> type, String name, int arguments) {
        return Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
                .distinct()
                .filter(method -> method.getName().equals(name) && !method.isBridge())
                .filter(method -> method.getReturnType() == boolean.class || method.getReturnType() == Boolean.class)
                .filter(method -> arguments == 0 || method.getParameterCount() == arguments)
                .filter(method -> method.getParameterCount() == 1
                        || (method.getParameterCount() == 2
                                && method.getParameterTypes()[1].isAssignableFrom(String.class)))
                .filter(Method::trySetAccessible)
                .sorted(Comparator.comparingInt((Method method) -> -method.getParameterCount())
                        .thenComparing(method -> method.getParameterTypes()[0] == Object.class)
                        .thenComparing(Method::toString))
                .toList();
    }

    private static Object instanceOf(RuleCall call, Class<?> type) {
        try {
            return call.extensions().instance(type);
        } catch (ReflectiveOperationException | RuntimeException e) {
            InvalidRuleException invalid = call.invalid(type.getName() + " could not be created: " + e);
            invalid.initCause(e);
            throw invalid;
        }
    }

    private static boolean accepts(Method method, Object value) {
        Class<?> parameter = method.getParameterTypes()[0];
        if (parameter == long.class && value instanceof Integer) {
            return true;
        }
        return MethodType.methodType(parameter).wrap().returnType().isInstance(value);
    }

    private static boolean invoke(Method method, @Nullable Object target, Object value, CheckContext run) {
        try {
            return Boolean.TRUE.equals(
                    method.getParameterCount() == 1
                            ? method.invoke(target, value)
                            : method.invoke(target, value, run.field()));
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof RuntimeException thrown) {
                throw thrown;
            }
            throw new IllegalStateException("The callback " + method + " failed", e);
        }
    }
}
