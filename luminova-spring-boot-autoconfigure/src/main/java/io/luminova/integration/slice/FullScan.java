package io.luminova.integration.slice;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanNameGenerator;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.context.annotation.TypeFilterUtils;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.filter.TypeFilter;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** One {@code @ComponentScan} of the application, as it runs when no slice narrows it. */
final class FullScan extends ClassPathBeanDefinitionScanner {
    private final Set<String> packages = new LinkedHashSet<>();
    private BiPredicate<String, BeanDefinition> accepted = (name, definition) -> false;

    FullScan(
            String declaringClass,
            AnnotationAttributes scan,
            SliceFilter slice,
            BeanDefinitionRegistry registry,
            Environment environment,
            ResourceLoader resources) {
        super(registry, scan.getBoolean("useDefaultFilters"), environment, resources);
        if (scan.getClass("nameGenerator") != BeanNameGenerator.class) {
            setBeanNameGenerator(BeanUtils.instantiateClass(scan.getClass("nameGenerator"), BeanNameGenerator.class));
        }
        setResourcePattern(scan.getString("resourcePattern"));
        filters(scan, "includeFilters", resources).forEach(this::addIncludeFilter);
        filters(scan, "excludeFilters", resources)
                .flatMap(filter ->
                        filter.getClass() == TypeExcludeFilter.class ? slice.others().stream() : Stream.of(filter))
                .forEach(this::addExcludeFilter);
        for (String names : scan.getStringArray("basePackages")) {
            Collections.addAll(
                    packages,
                    StringUtils.tokenizeToStringArray(
                            environment.resolvePlaceholders(names),
                            ConfigurableApplicationContext.CONFIG_LOCATION_DELIMITERS));
        }
        Stream.of(scan.getClassArray("basePackageClasses"))
                .map(Class::getPackageName)
                .forEach(packages::add);
        if (packages.isEmpty()) {
            packages.add(ClassUtils.getPackageName(declaringClass));
        }
    }

    private Stream<TypeFilter> filters(AnnotationAttributes scan, String attribute, ResourceLoader resources) {
        return Stream.of(scan.getAnnotationArray(attribute))
                .flatMap(filter ->
                        TypeFilterUtils.createTypeFiltersFor(filter, getEnvironment(), resources, getRegistry())
                                .stream());
    }

    Set<String> packages() {
        return packages;
    }

    /** Shows every component to the test, by bean name, and registers those that it accepts. */
    void run(BiPredicate<String, BeanDefinition> test) {
        accepted = test;
        doScan(packages.toArray(String[]::new));
    }

    @Override
    protected boolean checkCandidate(String beanName, BeanDefinition definition) {
        return accepted.test(beanName, definition);
    }
}
