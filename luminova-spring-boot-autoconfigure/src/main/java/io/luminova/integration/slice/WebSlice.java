package io.luminova.integration.slice;

import io.luminova.routing.Guard;
import io.luminova.routing.Handler;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.inspect.ClassFile;
import io.luminova.routing.inspect.CodeReference;
import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.routing.inspect.SubtypeFinder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.ComponentScans;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;

/**
 * Adds the classes with routes, guards and error handlers that {@code @WebMvcTest} has left out, while the test's
 * context is built. Those with routes are taken as the slice takes controllers. Those that any route may depend on,
 * guards above all, are taken as it takes advice.
 */
public final class WebSlice implements ImportBeanDefinitionRegistrar {
    private static final Log log = LogFactory.getLog(WebSlice.class);

    private final ListableBeanFactory beans;
    private final Environment environment;
    private final ResourceLoader resources;

    WebSlice(BeanFactory beans, Environment environment, ResourceLoader resources) {
        this.beans = (ListableBeanFactory) beans;
        this.environment = environment;
        this.resources = resources;
    }

    @Override
    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
        new Completion(registry).run();
    }

    private Class<?> load(String name) {
        return ClassUtils.resolveClassName(name, resources.getClassLoader());
    }

    private final class Completion {
        private final BeanDefinitionRegistry registry;
        private final SliceFilter slice = new SliceFilter(beans, resources);
        private final Set<String> present = new HashSet<>();
        private final Set<String> scanned = new HashSet<>();
        private final List<FullScan> scans = new ArrayList<>();
        private final Map<String, BeanSource> dropped = new LinkedHashMap<>();

        Completion(BeanDefinitionRegistry registry) {
            this.registry = registry;
        }

        void run() {
            List<AnnotatedBeanDefinition> definitions = Stream.of(registry.getBeanDefinitionNames())
                    .map(registry::getBeanDefinition)
                    .filter(AnnotatedBeanDefinition.class::isInstance)
                    .map(AnnotatedBeanDefinition.class::cast)
                    .toList();
            for (AnnotatedBeanDefinition definition : definitions) {
                MethodMetadata method = definition.getFactoryMethodMetadata();
                present.add(
                        method != null
                                ? method.getReturnTypeName()
                                : definition.getMetadata().getClassName());
            }
            definitions.forEach(definition -> findDropped(definition.getMetadata()));

            Set<CodeReference> references = references();
            scans.forEach(scan -> scan.run((name, definition) -> keep(name, definition, references)));
            warnOfAutoConfigurations();

            String[] leftOut = dropped.values().stream()
                    .flatMap(source -> source.beans().stream())
                    .map(bean -> bean.type().getName())
                    .toArray(String[]::new);
            registry.registerBeanDefinition(
                    LeftOutArguments.class.getName(),
                    BeanDefinitionBuilder.rootBeanDefinition(LeftOutArguments.class)
                            .addConstructorArgValue(leftOut)
                            .setAutowireMode(AbstractBeanDefinition.AUTOWIRE_CONSTRUCTOR)
                            .getBeanDefinition());
        }

        /** A dropped class may have a scan of its own. */
        private void findDropped(AnnotationMetadata metadata) {
            if (!scanned.add(metadata.getClassName())) {
                return;
            }
            for (AnnotationAttributes attributes : metadata.getMergedRepeatableAnnotationAttributes(
                    ComponentScan.class, ComponentScans.class, false)) {
                FullScan scan =
                        new FullScan(metadata.getClassName(), attributes, slice, registry, environment, resources);
                scans.add(scan);
                SubtypeFinder subtypes = new SubtypeFinder(scan.packages(), resources.getClassLoader());
                scan.run((name, definition) -> {
                    AnnotationMetadata found = ((AnnotatedBeanDefinition) definition).getMetadata();
                    if (!registry.containsBeanDefinition(name) && !present.contains(found.getClassName())) {
                        dropped.put(found.getClassName(), BeanSource.of(name, load(found.getClassName()), subtypes));
                        findDropped(found);
                    }
                    return false;
                });
            }
        }

        private Set<CodeReference> references() {
            Set<String> packages =
                    scans.stream().flatMap(scan -> scan.packages().stream()).collect(Collectors.toSet());
            List<ClassFile> classes = ClassFile.under(packages, resources.getClassLoader());
            Set<CodeReference> references = new HashSet<>(CodeReference.find(classes, environment));
            classes.stream()
                    .filter(file -> file.mentions(Handler.class))
                    .flatMap(file -> ClassFile.load(file.name(), resources.getClassLoader()))
                    .forEach(type -> references.addAll(RouteAnnotations.errorHandlers(type)));
            return references;
        }

        private boolean keep(String name, BeanDefinition definition, Set<CodeReference> references) {
            BeanSource source = dropped.get(definition.getBeanClassName());
            if (source == null || registry.containsBeanDefinition(name)) {
                return false;
            }
            WebRole role = source.role();
            boolean needed = role.compareTo(WebRole.SUPPORT) >= 0 || source.isNamedIn(references);
            if (role == WebRole.NONE && !needed) {
                return false;
            }
            boolean served = slice.takes(source.type(), Controller.class);
            if (!served && !(needed && slice.takes(source.type(), ControllerAdvice.class))) {
                if (role == WebRole.GUARD) {
                    warn(source, "the test's filters exclude it");
                }
                return false;
            }
            AddedBeansPostProcessor.mark(definition, served, source.hiddenRoles());
            // Like a controller, a class whose routes are served stops the start if it lacks a bean.
            if (!served || !WebRole.hasRoutes(source.type())) {
                definition.setLazyInit(true);
            }
            return true;
        }

        private void warnOfAutoConfigurations() {
            SubtypeFinder subtypes = new SubtypeFinder(List.of(), resources.getClassLoader());
            ImportCandidates.load(AutoConfiguration.class, resources.getClassLoader()).getCandidates().stream()
                    .filter(name -> !name.startsWith("org.springframework.boot.")
                            && !name.startsWith("io.luminova.autoconfigure."))
                    .filter(name -> !present.contains(name) && mayDeclareMiddleware(name))
                    .flatMap(name -> ClassFile.load(name, resources.getClassLoader()))
                    .map(type -> BeanSource.of(type.getName(), type, subtypes))
                    .filter(source -> source.role() == WebRole.GUARD)
                    .forEach(source ->
                            warn(source, "slices turn auto-configuration off. Add it with @ImportAutoConfiguration"));
        }

        /** Reflection on a library's configuration logs a warning for each optional class that is absent. */
        private boolean mayDeclareMiddleware(String name) {
            return ClassFile.under(List.of(ClassUtils.getPackageName(name)), resources.getClassLoader()).stream()
                    .anyMatch(file -> file.mentions(Route.class)
                            || file.mentions(Guard.class)
                            || file.mentions(RouteConfigurer.class));
        }

        private void warn(BeanSource source, String reason) {
            log.warn(
                    "This slice runs WITHOUT the middleware of " + source.type().getName() + ", because " + reason
                            + ". Requests that the application would refuse may pass here.");
        }
    }
}
