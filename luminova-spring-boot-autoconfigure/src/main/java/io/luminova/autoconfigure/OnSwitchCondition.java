package io.luminova.autoconfigure;

import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/**
 * Reads a switch as Boot binds one: "yes", "on" and "1" are true, and a typo stops the start. Boot's own conditions take
 * all but "true" for false, which would switch guards off without a word.
 */
abstract class OnSwitchCondition implements Condition {
    private final String property;
    private final boolean ifMissing;

    private OnSwitchCondition(String property, boolean ifMissing) {
        this.property = property;
        this.ifMissing = ifMissing;
    }

    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
        Environment environment = context.getEnvironment();
        try {
            return environment.getProperty(property, Boolean.class, ifMissing);
        } catch (ConversionException e) {
            throw new InvalidConfigurationPropertyValueException(
                    property, environment.getProperty(property), "Write true or false.");
        }
    }

    static final class Luminova extends OnSwitchCondition {
        Luminova() {
            super("luminova.enabled", true);
        }
    }

    static final class MappingIndex extends OnSwitchCondition {
        MappingIndex() {
            super("luminova.routing.index-spring-mappings", false);
        }
    }
}
