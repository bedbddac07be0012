package io.luminova.routing.bind;

import io.luminova.routing.pattern.Capture;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;

/**
 * Checks at start-up that a parameter of a route or a command can be filled, and reports it if not.
 *
 * @param declaration the parameter as the report quotes it
 * @param mistakes takes a problem and its fix
 */
public record ParameterCheck(MethodParameter parameter, String declaration, BiConsumer<String, String> mistakes) {
    /** Quotes the parameter as Java declares it. */
    public static ParameterCheck of(MethodParameter parameter, BiConsumer<String, String> mistakes) {
        String declaration = parameter.getParameterType().getSimpleName() + " " + CaptureBinding.nameOf(parameter);
        return new ParameterCheck(parameter, declaration, mistakes);
    }

    /** Reports that the parameter cannot be filled. The reason is a clause, and the fix a sentence. */
    public void refuse(String reason, String fix) {
        mistakes.accept(
                "The parameter \"" + declaration + "\" cannot be filled: " + reason + ".",
                CaptureBinding.withCompilerFlag(parameter, fix));
    }

    /** Reports that no converter turns text into the parameter's type. */
    public void refuseInconvertible() {
        refuse("text cannot be converted to its type", "Declare a Converter bean, or take a String.");
    }

    /** Reports a primitive parameter whose capture may be missing. The index is from {@link CaptureBinding#assign}. */
    public void checkPrimitive(List<Capture> captures, int index) {
        Class<?> type = parameter.getParameterType();
        if (type.isPrimitive()) {
            String boxed = ClassUtils.resolvePrimitiveIfNecessary(type).getSimpleName();
            checkAlwaysCaptured(captures, index, "Declare it as " + boxed + " or Optional<" + boxed + ">.");
        }
    }

    /** Reports the parameter, with the given fix, if its capture may be missing. */
    public void checkAlwaysCaptured(List<Capture> captures, int index, String fix) {
        if (index == CaptureBinding.MISSING || captures.get(index).optional()) {
            refuse("its capture may be missing", fix);
        }
    }

    /**
     * The source of the parameter's bean. It is null if several beans fit, which is reported, or if the type is not that
     * of a bean, which is left to {@code ifNoBean}.
     */
    public @Nullable Supplier<Object> findBean(BeanArguments beans, Runnable ifNoBean) {
        try {
            Supplier<Object> bean = beans.supplier(parameter);
            if (bean == null) {
                ifNoBean.run();
            }
            return bean;
        } catch (NoSuchBeanDefinitionException e) {
            refuse("no single bean fits it: " + e.getMessage(), "Choose one with @Qualifier or @Primary.");
            return null;
        }
    }
}
