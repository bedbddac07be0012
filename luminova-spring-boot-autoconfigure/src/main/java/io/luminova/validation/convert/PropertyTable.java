package io.luminova.validation.convert;

import io.luminova.validation.rule.value.BeanProperties;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The properties that the mapper fills in one class, under each name that input may give them. {@link InputMapper} makes it. */
final class PropertyTable {
    private final Class<?> owner;
    private final boolean takesAny;
    private final boolean ignoresCase;
    private final List<Shape> all = new ArrayList<>();
    private final List<Shape> unwrapped = new ArrayList<>();
    private final Map<String, Shape> byMappersName = new HashMap<>();
    private final Map<String, Shape> byJavaName = new HashMap<>();
    private final Map<String, Shape> byOtherName = new HashMap<>();

    /** @param takesAny whether the class has a use for names that are no property */
    PropertyTable(Class<?> owner, boolean takesAny, boolean ignoresCase) {
        this.owner = owner;
        this.takesAny = takesAny;
        this.ignoresCase = ignoresCase;
    }

    /** Called only while the table is made. The mapper knows the aliases, and not the other names. */
    void add(Shape property, boolean unwraps, List<String> aliases, List<String> otherNames) {
        all.add(property);
        byJavaName.put(property.javaName(), property);
        if (unwraps) {
            unwrapped.add(property);
            return;
        }
        byMappersName.put(folded(property.name()), property);
        aliases.forEach(alias -> byMappersName.putIfAbsent(folded(alias), property));
        byOtherName.put(property.javaName(), property);
        otherNames.forEach(name -> byOtherName.putIfAbsent(name, property));
    }

    private String folded(String name) {
        return ignoresCase ? name.toLowerCase(Locale.ROOT) : name;
    }

    Class<?> owner() {
        return owner;
    }

    boolean takesAny() {
        return takesAny;
    }

    List<Shape> all() {
        return all;
    }

    /** The properties whose own properties are sent among these. */
    List<Shape> unwrapped() {
        return unwrapped;
    }

    /** The mapper's names, also those within unwrapped properties. */
    List<String> names() {
        return all.stream()
                .flatMap(each -> unwrapped.contains(each)
                        ? each.tables().stream().flatMap(inner -> inner.names().stream())
                        : Stream.of(each.name()))
                .toList();
    }

    /** By a name that the mapper knows. */
    @Nullable
    Shape named(String name) {
        return byMappersName.get(folded(name));
    }

    /** By a name that the mapper knows, or else by the Java name, which {@code postal_code} spells too. */
    @Nullable
    Shape find(String name) {
        Shape exact = named(name);
        if (exact != null) {
            return exact;
        }
        String camel = BeanProperties.camelCase(name);
        return byOtherName.getOrDefault(name, byMappersName.getOrDefault(folded(camel), byOtherName.get(camel)));
    }

    /** Like {@link #find}, and also within unwrapped properties. */
    @Nullable
    Shape findWithin(String name) {
        Shape found = find(name);
        for (int i = 0; found == null && i < unwrapped.size(); i++) {
            PropertyTable inner = unwrapped.get(i).properties();
            found = inner == null ? null : inner.findWithin(name);
        }
        return found;
    }

    /** As rules and Jakarta name a property: by its Java name, which {@code postal_code} spells too. */
    @Nullable
    Shape ofJavaName(String name) {
        Shape exact = byJavaName.get(name);
        return exact != null ? exact : byJavaName.get(BeanProperties.camelCase(name));
    }
}
