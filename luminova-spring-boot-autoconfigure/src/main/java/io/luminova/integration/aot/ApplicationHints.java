package io.luminova.integration.aot;

import io.luminova.routing.Handler;
import io.luminova.routing.inspect.ClassFile;
import io.luminova.routing.inspect.CodeReference;
import io.luminova.routing.inspect.GuardAnnotations;
import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.routing.scan.RouteRegistry;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.ResourceUtils;
import org.springframework.util.StringUtils;

/**
 * Registers the application's handlers, commands, rule callbacks and validated classes for a native image. Spring calls
 * it during ahead-of-time processing. No bean is created, so routes declared in code are found by the references in the
 * compiled classes.
 */
final class ApplicationHints implements BeanFactoryInitializationAotProcessor {
    private static final Log log = LogFactory.getLog(ApplicationHints.class);

    @Override
    public @Nullable BeanFactoryInitializationAotContribution processAheadOfTime(
            ConfigurableListableBeanFactory factory) {
        if (factory.getBeanNamesForType(RouteRegistry.class, true, false).length == 0) {
            return null;
        }
        return (generation, code) -> register(generation.getRuntimeHints(), factory);
    }

    private static void register(RuntimeHints runtime, ConfigurableListableBeanFactory factory) {
        ClassLoader loader = factory.getBeanClassLoader();
        Environment environment =
                factory.getBean(ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME, Environment.class);
        Map<String, Class<?>> beans = beanTypes(factory);
        List<ClassFile> files = new ArrayList<>(ClassFile.under(
                AutoConfigurationPackages.has(factory) ? AutoConfigurationPackages.get(factory) : List.of(), loader));
        beans.values().stream()
                .filter(TypeHints::isApplications)
                .forEach(type -> ClassFile.of(type).ifPresent(files::add));

        TypeHints hints = new TypeHints(runtime.reflection(), beans.values());
        Set<CodeReference> references = new HashSet<>(CodeReference.find(files, environment));
        // A bean's declared type may hide the class that has the routes.
        Stream.concat(
                        beans.values().stream(),
                        files.stream()
                                .filter(file -> RouteAnnotations.mayHaveRoutes(file)
                                        || GuardAnnotations.areMentionedIn(file)
                                        || file.mentions(Handler.class))
                                .flatMap(file -> ClassFile.load(file.name(), loader)))
                .distinct()
                .forEach(type -> {
                    RouteAnnotations.routes(type).keySet().forEach(method -> hints.handler(type, method));
                    GuardAnnotations.guards(type).keySet().forEach(method -> hints.handler(type, method));
                    references.addAll(RouteAnnotations.errorHandlers(type));
                });
        references.forEach(reference -> referenced(reference, beans, loader, hints));
        mentioning(files, loader, Rules.class, Validate.class)
                .filter(type -> !beans.containsValue(type))
                .forEach(hints::data);

        Binder.get(environment)
                .bind("luminova.upload.mime-databases", Bindable.listOf(String.class))
                .ifBound(locations -> locations.stream()
                        .filter(location -> location.startsWith(ResourceUtils.CLASSPATH_URL_PREFIX))
                        .forEach(location -> runtime.resources()
                                .registerPattern(StringUtils.trimLeadingCharacter(
                                        location.substring(ResourceUtils.CLASSPATH_URL_PREFIX.length()), '/'))));
    }

    private static Map<String, Class<?>> beanTypes(ConfigurableListableBeanFactory factory) {
        Map<String, Class<?>> types = new LinkedHashMap<>();
        for (String name : factory.getBeanDefinitionNames()) {
            Class<?> type = AutoProxyUtils.determineTargetClass(factory, name);
            if (type != null) {
                types.put(
                        ScopedProxyUtils.isScopedTarget(name) ? ScopedProxyUtils.getOriginalBeanName(name) : name,
                        ClassUtils.getUserClass(type));
            }
        }
        return types;
    }

    private static Stream<Class<?>> mentioning(
            List<ClassFile> files, @Nullable ClassLoader loader, Class<?>... annotations) {
        return files.stream()
                .filter(file -> Stream.of(annotations).anyMatch(file::mentions))
                .flatMap(file -> ClassFile.load(file.name(), loader));
    }

    private static void referenced(
            CodeReference reference, Map<String, Class<?>> beans, @Nullable ClassLoader loader, TypeHints hints) {
        List<Class<?>> named = Stream.concat(
                        beans.entrySet().stream()
                                .filter(bean -> reference.names(bean.getKey(), bean.getValue()))
                                .map(Map.Entry::getValue),
                        ClassFile.load(reference.target(), loader))
                .toList();
        for (Class<?> type : named) {
            List<Class<?>> implementations =
                    beans.values().stream().filter(type::isAssignableFrom).toList();
            if (implementations.isEmpty()) {
                hints.created(type);
                warnOfLostInjection(type);
            }
            Stream.concat(Stream.of(type), implementations.stream())
                    .distinct()
                    .forEach(owner -> Stream.of(ReflectionUtils.getAllDeclaredMethods(owner))
                            .filter(method -> reference.method().isEmpty()
                                    ? isTest(method)
                                    : method.getName().equals(reference.method()))
                            .forEach(method -> hints.handler(owner, method)));
        }
    }

    private static boolean isTest(Method method) {
        return method.getDeclaringClass() != Object.class
                && ClassUtils.resolvePrimitiveIfNecessary(method.getReturnType()) == Boolean.class;
    }

    /** The processor that injects fields and setters does not run in a processed application. */
    private static void warnOfLostInjection(Class<?> type) {
        boolean injected = Stream.concat(Stream.of(type.getDeclaredFields()), Stream.of(type.getDeclaredMethods()))
                .anyMatch(member ->
                        member.isAnnotationPresent(Autowired.class) || member.isAnnotationPresent(Value.class));
        if (injected) {
            log.warn(type.getName() + " is no bean, so its fields and setters are not injected once the application is"
                    + " processed ahead of time. Make it a bean, or use its constructor.");
        }
    }
}
