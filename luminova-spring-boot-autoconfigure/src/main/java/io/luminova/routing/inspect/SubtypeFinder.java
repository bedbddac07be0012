package io.luminova.routing.inspect;

import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Component;

/**
 * Finds the classes that a bean's factory may return for its declared type, without running it, since one of them may
 * have a guard. The scan at start-up and test slices both ask it. It reads each file once.
 */
public final class SubtypeFinder {
    private final Collection<String> applicationPackages;
    private final @Nullable ClassLoader loader;
    private final Map<String, List<ClassFile>> packages = new HashMap<>();
    private final Map<Class<?>, List<Class<?>>> mentions = new HashMap<>();
    private final Map<String, Optional<Class<?>>> loaded = new HashMap<>();

    public SubtypeFinder(Collection<String> applicationPackages, @Nullable ClassLoader loader) {
        this.applicationPackages = applicationPackages;
        this.loader = loader;
    }

    /**
     * The subtypes that the factory's class mentions, or a class that it mentions does. For those that it may reach in
     * another way, such as by name, also all in its own packages and the application's that are no components.
     */
    public Set<Class<?>> reachable(Class<?> factory, Class<?> declared) {
        Stream<Class<?>> mentioned = mentionedBy(factory).stream()
                .flatMap(type -> Stream.concat(Stream.of(type), mentionedBy(type).stream()));
        Stream<Class<?>> nearby = Stream.concat(applicationPackages.stream(), Stream.of(factory.getPackageName()))
                .filter(name -> !name.isEmpty())
                .distinct()
                .flatMap(name ->
                        packages.computeIfAbsent(name, unread -> ClassFile.under(List.of(name), loader)).stream())
                .filter(file -> file.supertypes().stream().flatMap(this::load).anyMatch(declared::isAssignableFrom))
                .flatMap(file -> load(file.name()))
                .filter(type -> !AnnotatedElementUtils.hasAnnotation(type, Component.class));
        return Stream.concat(mentioned, nearby)
                .filter(type -> declared.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private List<Class<?>> mentionedBy(Class<?> type) {
        return mentions.computeIfAbsent(
                type,
                unread -> ClassFile.of(type).stream()
                        .flatMap(file -> file.classes().stream())
                        .flatMap(this::load)
                        .filter(mentioned -> !mentioned.isArray() && RouteAnnotations.mayDeclare(mentioned))
                        .toList());
    }

    private Stream<Class<?>> load(String name) {
        return loaded
                .computeIfAbsent(name, unread -> ClassFile.load(name, loader).findFirst())
                .stream();
    }
}
