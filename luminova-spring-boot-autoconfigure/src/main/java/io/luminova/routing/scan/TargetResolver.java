package io.luminova.routing.scan;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.Handler;
import io.luminova.routing.table.Target;
import io.luminova.text.MethodReference;
import io.luminova.text.Spelling;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ClassUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.ReflectionUtils;

/**
 * Finds, at start-up, the method that a reference such as {@code Orders::show} names. A reference that names none, or
 * several, is a mistake.
 */
final class TargetResolver {
    private final ConfigurableListableBeanFactory beans;
    private final Map<String, Class<?>> beanTypes;
    private final DeclarationCollector declarations;
    private @Nullable MultiValueMap<String, String> beansByClassName;

    TargetResolver(
            ConfigurableListableBeanFactory beans, Map<String, Class<?>> beanTypes, DeclarationCollector declarations) {
        this.beans = beans;
        this.beanTypes = beanTypes;
        this.declarations = declarations;
    }

    /** Built at the first reference, since most applications have none. */
    private MultiValueMap<String, String> beansByClassName() {
        if (beansByClassName == null) {
            MultiValueMap<String, String> index = new LinkedMultiValueMap<>();
            beanTypes.forEach((bean, type) -> spellings(type).forEach(name -> index.add(name, bean)));
            beansByClassName = index;
        }
        return beansByClassName;
    }

    /** Resolves {@code Type::method}, {@code problem}, {@code page} or {@code laravel}. */
    @Nullable
    Target errorHandler(String where, String reference) {
        for (Target.BuiltIn builtIn : Target.BuiltIn.values()) {
            if (builtIn.describe().equals(reference.strip())) {
                return builtIn;
            }
        }
        return reference(where, reference);
    }

    /** Resolves {@code Type::method}. */
    @Nullable
    Target reference(String where, String reference) {
        return reported(where, reference, () -> resolve(reference));
    }

    /**
     * The reference that resolves to a target.
     *
     * @throws IllegalStateException if there is none
     */
    String referenceTo(Target target) {
        if (!(target instanceof Target.OfMethod handler)) {
            return target.describe();
        }
        String name = "::" + handler.method().getName();
        String parameters = Stream.of(handler.method().getParameterTypes())
                .map(Class::getTypeName)
                .collect(Collectors.joining(",", "(", ")"));
        return Stream.of(handler.type().getName(), handler.beanName())
                .filter(Objects::nonNull)
                .flatMap(type -> Stream.of(type + name, type + name + parameters))
                .filter(reference -> resolvesTo(reference, target))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "No \"Type::method\" reference names " + target.describe() + " of the bean \""
                                + handler.beanName() + "\". Give the bean a name without spaces and colons."));
    }

    private boolean resolvesTo(String reference, Target target) {
        try {
            return resolve(reference).equals(target);
        } catch (Unresolved e) {
            return false;
        }
    }

    private Target resolve(String reference) {
        MethodReference parts = MethodReference.parse(reference);
        if (parts == null) {
            throw new Unresolved("This is no handler reference.", "Write \"Type::method\".");
        }
        String typeName = parts.type();
        List<String> candidates = beanTypes.containsKey(typeName)
                ? List.of(typeName)
                : beansByClassName().get(typeName);
        return candidates != null
                ? onBean(choose(candidates), parts.method(), parts.parameters())
                : onType(load(typeName), parts.method(), parts.parameters());
    }

    /** Resolves the annotation on the class of a bean. */
    @Nullable
    Target handler(Handler handler, String beanName, Class<?> beanType) {
        boolean own = handler.type() == void.class || handler.type() == beanType;
        String shown = (own ? beanType : handler.type()).getSimpleName() + "::" + handler.method();
        return reported(
                beanType.getName(),
                shown,
                () -> own ? onBean(beanName, handler.method(), null) : onType(handler.type(), handler.method(), null));
    }

    private @Nullable Target reported(String where, String what, Supplier<Target> resolution) {
        try {
            return resolution.get();
        } catch (Unresolved e) {
            declarations.mistake(where, what, e.problem, e.fix);
            return null;
        }
    }

    private Class<?> load(String name) {
        try {
            return ClassUtils.forName(name, beans.getBeanClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            throw new Unresolved(
                    "No bean or class is named " + name + ".",
                    (Spelling.suggestion(name, beansByClassName().keySet())
                                    + " Make it a bean, or give its full class name.")
                            .strip());
        }
    }

    private Target onType(Class<?> type, String method, @Nullable List<String> parameters) {
        List<String> exact = beansByClassName().get(type.getName());
        List<String> candidates = exact != null
                ? exact
                : beanTypes.keySet().stream()
                        .filter(name -> type.isAssignableFrom(requireNonNull(beanTypes.get(name))))
                        .toList();
        return candidates.isEmpty()
                ? new Target.OfMethod(null, type, method(type, method, parameters))
                : onBean(choose(candidates), method, parameters);
    }

    private Target onBean(String bean, String method, @Nullable List<String> parameters) {
        Class<?> type = requireNonNull(beanTypes.get(bean));
        return new Target.OfMethod(bean, type, method(type, method, parameters));
    }

    private String choose(List<String> candidates) {
        List<String> preferred = candidates.size() == 1
                ? candidates
                : candidates.stream()
                        .filter(name -> beans.containsBeanDefinition(name)
                                && beans.getBeanDefinition(name).isPrimary())
                        .toList();
        if (preferred.size() != 1) {
            throw new Unresolved(
                    "Several beans fit: " + String.join(", ", candidates) + ".",
                    "Name one of them, or make one primary.");
        }
        return preferred.get(0);
    }

    private static Method method(Class<?> type, String name, @Nullable List<String> parameters) {
        Method[] all = ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS);
        List<Method> found = Stream.concat(
                        Stream.of(all), Stream.of(type.getMethods()).filter(Method::isDefault))
                .filter(method -> method.getName().equals(name))
                .map(method -> BridgeMethodResolver.getMostSpecificMethod(method, type))
                .filter(method -> parameters == null || takes(method, parameters))
                .distinct()
                .toList();
        if (found.isEmpty()) {
            throw new Unresolved(
                    type.getName() + " has no such method.",
                    (Spelling.suggestion(
                                            name,
                                            Stream.of(all).map(Method::getName).toList()) + " Name one of its methods.")
                            .strip());
        } else if (found.size() > 1) {
            throw new Unresolved(
                    type.getName() + " has " + found.size() + " methods of this name.",
                    "Rename one, or add the parameter types to a reference: \"Type::" + name + "(long,String)\".");
        }
        return found.get(0);
    }

    private static boolean takes(Method method, List<String> typeNames) {
        Class<?>[] types = method.getParameterTypes();
        return types.length == typeNames.size()
                && IntStream.range(0, types.length)
                        .allMatch(i -> spellings(types[i]).contains(typeNames.get(i)));
    }

    private static List<String> spellings(Class<?> type) {
        return Stream.of(type.getSimpleName(), type.getTypeName(), type.getCanonicalName())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private static final class Unresolved extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final String problem;
        private final String fix;

        Unresolved(String problem, String fix) {
            this.problem = problem;
            this.fix = fix;
        }
    }
}
