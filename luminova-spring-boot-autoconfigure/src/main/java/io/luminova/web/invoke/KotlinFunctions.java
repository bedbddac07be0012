package io.luminova.web.invoke;

import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.Target;
import java.util.function.Consumer;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Handles Kotlin's default values, nullable types and suspend functions when handlers are checked at start-up. */
final class KotlinFunctions {
    private KotlinFunctions() {}

    /** Whether Spring calls the parameter's function as Kotlin does, and so knows its defaults and nullable types. */
    static boolean declare(MethodParameter parameter) {
        return KotlinDetector.isKotlinReflectPresent() && KotlinDetector.isKotlinType(parameter.getDeclaringClass());
    }

    /** As in {@code page: Int}. */
    static String declaration(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        return CaptureBinding.nameOf(parameter) + ": "
                + (type == Integer.class ? "Int" : StringUtils.capitalize(type.getSimpleName()));
    }

    /** Reports a suspend function that cannot be called. */
    static void check(RouteDefinition definition, Consumer<Mistake> mistakes) {
        if (!(definition.target() instanceof Target.OfMethod target)
                || !KotlinDetector.isSuspendingFunction(target.method())) {
            return;
        }
        String role = switch (definition.kind()) {
            case ROUTE -> null;
            case BEFORE -> "A guard";
            case AFTER -> "After-middleware";
            case ALWAYS -> "Middleware";
            case ERROR -> "An error handler";
        };
        if (role != null) {
            mistakes.accept(definition.mistake(
                    role + " cannot be a suspend function: the request waits for it on its own thread.",
                    "Remove suspend, and put the calls that need it inside runBlocking { }."));
        } else if (!KotlinDetector.isKotlinReflectPresent()
                || !ClassUtils.isPresent(
                        "kotlinx.coroutines.reactor.MonoKt", target.type().getClassLoader())) {
            mistakes.accept(definition.mistake(
                    "Spring cannot call a suspend function with the libraries that the application has.",
                    "Add org.jetbrains.kotlinx:kotlinx-coroutines-reactor and org.jetbrains.kotlin:kotlin-reflect."));
        }
    }
}
