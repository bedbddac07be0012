package io.luminova.routing.inspect;

import java.io.IOException;
import java.io.InputStream;
import java.security.CodeSource;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ResourceUtils;

/**
 * Tells Spring's own classes, which declare nothing for Luminova, from those of an application. The package does not
 * tell: Spring's samples, and the applications that began as one, live under {@code org.springframework} too.
 */
public final class SpringClasses {
    /** The answer for each jar, by its address. A jar does not change while the application runs. */
    private static final Map<String, Boolean> JARS = new ConcurrentReferenceHashMap<>();

    /** The converters of a lambda's result are asked about on every request. */
    private static final ClassValue<Boolean> CLASSES = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return isInSpringJar(type);
        }
    };

    private SpringClasses() {}

    /** Whether the class comes from one of Spring's jars. In doubt, as in a shaded jar, it is the application's. */
    public static boolean contains(Class<?> type) {
        return type.getName().startsWith("org.springframework.") && CLASSES.get(type);
    }

    private static boolean isInSpringJar(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source != null
                && source.getLocation() != null
                && JARS.computeIfAbsent(source.getLocation().toString(), SpringClasses::isSpringModule);
    }

    private static boolean isSpringModule(String location) {
        try {
            String root = location.startsWith("jar:") ? location : "jar:" + location + "!/";
            try (InputStream manifest =
                    ResourceUtils.toURL(root + JarFile.MANIFEST_NAME).openStream()) {
                String module = new Manifest(manifest).getMainAttributes().getValue("Automatic-Module-Name");
                return module != null && module.startsWith("spring.");
            }
        } catch (IOException | IllegalArgumentException noJar) {
            return false;
        }
    }
}
