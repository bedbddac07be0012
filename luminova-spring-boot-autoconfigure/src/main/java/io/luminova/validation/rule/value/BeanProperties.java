package io.luminova.validation.rule.value;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the properties of the application's own objects, from fields as Jakarta Validation does, or else from getters. */
public final class BeanProperties {
    private static final Pattern GETTER = Pattern.compile("(?:get|is|has)(\\p{Lu})(.*)");
    private static final Pattern SEPARATED = Pattern.compile("(?<=.)[_-](\\p{Alnum})");

    private static final ClassValue<Map<String, AnnotatedElement>> MEMBERS = new ClassValue<>() {
        @Override
        protected Map<String, AnnotatedElement> computeValue(Class<?> type) {
            Map<String, AnnotatedElement> members = new HashMap<>();
            for (Class<?> owner = type; owner != null && isBean(owner); owner = owner.getSuperclass()) {
                for (Field field : owner.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && field.trySetAccessible()) {
                        members.putIfAbsent(field.getName(), field);
                    }
                }
            }
            // A getter wins where it carries the rules, since it may compute what it returns.
            for (Method getter : isBean(type) ? gettersOf(type) : List.<Method>of()) {
                String name = propertyOf(getter);
                if ((!members.containsKey(name) || (members.get(name) instanceof Field && isConstrained(getter)))
                        && getter.trySetAccessible()) {
                    members.put(name, getter);
                }
            }
            return members;
        }
    };

    private BeanProperties() {}

    /** Whether the class is the application's or a library's, and no enum or array. */
    public static boolean isBean(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader != null
                && !loader.equals(ClassLoader.getPlatformClassLoader())
                && !type.isArray()
                && !Enum.class.isAssignableFrom(type);
    }

    public static Set<String> names(Class<?> type) {
        return Collections.unmodifiableSet(MEMBERS.get(type).keySet());
    }

    /** The property that a field name means: itself, or {@code publishedAt} for {@code published_at}. Null if none. */
    public static @Nullable String resolve(Class<?> type, String name) {
        Map<String, AnnotatedElement> members = MEMBERS.get(type);
        if (members.containsKey(name)) {
            return name;
        }
        String camel = camelCase(name);
        return members.containsKey(camel) ? camel : null;
    }

    /** Spells {@code published_at} and {@code published-at} as Java does. */
    public static String camelCase(String name) {
        return SEPARATED.matcher(name).replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT));
    }

    /** The getters of a class and of all that it extends or implements, the nearest first. */
    public static List<Method> gettersOf(Class<?> type) {
        List<Method> getters = new ArrayList<>();
        for (Method method : type.getDeclaredMethods()) {
            if (method.getParameterCount() == 0
                    && method.getReturnType() != void.class
                    && !Modifier.isStatic(method.getModifiers())
                    && !method.isSynthetic()
                    && GETTER.matcher(method.getName()).matches()) {
                getters.add(method);
            }
        }
        getters.sort(Comparator.comparing(Method::getName));
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(BeanProperties::isBean)
                .forEach(parent -> getters.addAll(gettersOf(parent)));
        return getters;
    }

    public static String propertyOf(Method getter) {
        return GETTER.matcher(getter.getName())
                .replaceFirst(name -> Matcher.quoteReplacement(
                        name.group(2).isEmpty()
                                        || !Character.isUpperCase(name.group(2).charAt(0))
                                ? name.group(1).toLowerCase(Locale.ROOT) + name.group(2)
                                : name.group(1) + name.group(2)));
    }

    private static boolean isConstrained(Method getter) {
        return Stream.of(getter.getAnnotations())
                .anyMatch(annotation -> annotation.annotationType().getName().startsWith("io.luminova.validation."));
    }

    public static @Nullable Object read(Object bean, String name) {
        String property = resolve(bean.getClass(), name);
        AnnotatedElement member =
                property == null ? null : MEMBERS.get(bean.getClass()).get(property);
        try {
            if (member instanceof Field field) {
                return Values.unwrap(field.get(bean));
            }
            return member instanceof Method getter ? Values.unwrap(getter.invoke(bean)) : Values.ABSENT;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Could not read " + name + " of " + bean.getClass().getName(), e);
        }
    }
}
