package io.luminova.autoconfigure;

import io.luminova.text.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.BeansException;
import org.springframework.boot.context.properties.BoundConfigurationProperties;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.io.support.ResourcePropertySource;

/** Warns of each property under {@code luminova} that nothing has read. Boot passes over a mistyped one in silence. */
final class UnreadPropertiesCheck {
    private static final Log log = LogFactory.getLog(UnreadPropertiesCheck.class);
    private static final String ROOT = "luminova";

    /** By the step after the root, without hyphens. */
    private static final Map<String, Class<?>> SECTIONS = Map.of(
            "routing", LuminovaProperties.class,
            "contexts", LuminovaProperties.class,
            "languages", LuminovaProperties.class,
            "validation", LuminovaValidationProperties.class,
            "upload", LuminovaUploadProperties.class,
            "pagecache", LuminovaPageCacheProperties.class,
            "throttle", LuminovaThrottleProperties.class,
            "cli", LuminovaCliProperties.class);

    private final ApplicationContext context;
    private final BoundConfigurationProperties bound;
    private final Set<String> settled = new HashSet<>(Set.of("enabled"));

    private UnreadPropertiesCheck(ApplicationContext context, BoundConfigurationProperties bound) {
        this.bound = bound;
        this.context = context;
    }

    /** Call it once the beans are made. */
    static void run(ApplicationContext context) {
        BoundConfigurationProperties bound = BoundConfigurationProperties.get(context);
        if (bound == null) {
            return;
        }
        UnreadPropertiesCheck check = new UnreadPropertiesCheck(context, bound);

        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(context.getEnvironment())) {
            if (source instanceof IterableConfigurationPropertySource names) {
                names.stream().filter(UnreadPropertiesCheck::isOurs).forEach(name -> check.warnIfUnread(name, source));
            }
        }
        warnOfLooseSwitch(context.getEnvironment());
        warnOfLateSwitch(context.getEnvironment());
    }

    private static boolean isOurs(ConfigurationPropertyName name) {
        return name.getNumberOfElements() > 1
                && name.getElement(0, ConfigurationPropertyName.Form.UNIFORM).equals(ROOT);
    }

    private void warnIfUnread(ConfigurationPropertyName name, ConfigurationPropertySource source) {
        String key = letters(name);
        ConfigurationProperty property = source.getConfigurationProperty(name);
        // An empty section of a YAML file is an empty value. The reader of rule sets refuses what it does not know.
        if (property == null
                || "".equals(property.getValue())
                || key.startsWith("validationrulesets")
                || !settled.add(key)) {
            return;
        }
        if (wouldBeRead(name) && !isBound(key)) {
            log.warn("The property " + name + " has no effect, because Luminova has no such setting. Check its spelling"
                    + (property.getOrigin() == null ? "." : " in: " + property.getOrigin()));
        }
    }

    private boolean isBound(String key) {
        return bound.getAll().keySet().stream()
                .anyMatch(name -> isOurs(name) && letters(name).equals(key));
    }

    /** Has the section bound now. Under lazy initialization, as for a command that only describes, nothing has done so. */
    private boolean bind(Class<?> section) {
        try {
            return !context.getBeansOfType(section, false, false).isEmpty();
        } catch (BeansException reportedAtItsFirstUse) {
            return false;
        }
    }

    /** A test slice lacks some features, and an application may keep settings of its own under the same root. */
    private boolean wouldBeRead(ConfigurationPropertyName name) {
        String first = name.getElement(1, ConfigurationPropertyName.Form.UNIFORM);
        // A variable may spell page-cache as two steps.
        Class<?> section = SECTIONS.get(first.equals("page") ? "pagecache" : first);
        return section != null
                ? bind(section)
                : Spelling.nearest(first, SECTIONS.keySet())
                        .or(() -> Spelling.nearest(first, List.of("enabled")))
                        .isPresent();
    }

    /** The name after the root, without what differs between a file and a variable, and without positions in lists. */
    private static String letters(ConfigurationPropertyName name) {
        StringBuilder letters = new StringBuilder();
        for (int i = 1; i < name.getNumberOfElements(); i++) {
            letters.append(name.isNumericIndex(i) ? "" : name.getElement(i, ConfigurationPropertyName.Form.ORIGINAL));
        }
        return letters.toString().replaceAll("[._-]", "").toLowerCase(Locale.ROOT);
    }

    /** Whether a process is a command is decided before any class is read, and so before a {@code @PropertySource} is. */
    private static void warnOfLateSwitch(Environment environment) {
        ConfigurationPropertyName name = ConfigurationPropertyName.of("luminova.cli.enabled");
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            if (source.getConfigurationProperty(name) != null) {
                if (source.getUnderlyingSource() instanceof ResourcePropertySource file) {
                    log.warn(name + " is read too early for a @PropertySource. Move it from " + file.getName()
                            + " to application.yml.");
                }
                return;
            }
        }
    }

    /** The class that the command {@code export} writes has Boot's own condition on this property. */
    private static void warnOfLooseSwitch(Environment environment) {
        String value = environment.getProperty("luminova.routing.annotations", "true");
        if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
            log.warn("luminova.routing.annotations is \"" + value
                    + "\". Write true or false: exported routes and guards apply only if it is exactly false.");
        }
    }
}
