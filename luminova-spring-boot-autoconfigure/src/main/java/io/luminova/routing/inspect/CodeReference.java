package io.luminova.routing.inspect;

import io.luminova.text.MethodReference;
import java.util.Collection;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/**
 * Code that the application names in text: a handler as {@code Type::method}, or the callback of a rule. Test slices
 * and native hints keep the classes that these name.
 *
 * @param target a bean's name, or a simple or full class name
 * @param method empty for a callback, which may be any of the target's tests
 */
public record CodeReference(String target, String method) {
    private static final String NAME = "([\\p{javaJavaIdentifierStart}\\\\][\\p{L}\\p{N}_$.\\\\-]*+)";
    private static final Pattern CALLBACK = Pattern.compile("(?i)callback\\s*\\([\\s\\['\"]*" + NAME);

    /** Those in the classes' constants and in Luminova's properties. Text that only looks like one is among them. */
    public static Set<CodeReference> find(Collection<ClassFile> classes, Environment environment) {
        return Stream.concat(classes.stream().flatMap(file -> file.texts().stream()), properties(environment))
                .flatMap(CodeReference::parse)
                .collect(Collectors.toSet());
    }

    private static Stream<String> properties(Environment environment) {
        return ((ConfigurableEnvironment) environment)
                .getPropertySources().stream()
                        .flatMap(source -> source instanceof EnumerablePropertySource<?> known
                                ? Stream.of(known.getPropertyNames())
                                        .filter(name -> StringUtils.startsWithIgnoreCase(name, "luminova"))
                                        .map(name -> String.valueOf(source.getProperty(name)))
                                : Stream.empty())
                        .map(environment::resolvePlaceholders);
    }

    private static Stream<CodeReference> parse(String text) {
        return Stream.concat(
                MethodReference.findIn(text).map(found -> of(found.type(), found.method())),
                CALLBACK.matcher(text).results().map(found -> of(found.group(1), "")));
    }

    private static CodeReference of(String type, String method) {
        return new CodeReference(MethodReference.javaName(type), method);
    }

    /** Whether it can mean the bean of this name and class. */
    public boolean names(String beanName, Class<?> type) {
        return target.equals(beanName)
                || target.equals(type.getSimpleName())
                || target.replace('$', '.').equals(type.getName().replace('$', '.'));
    }
}
