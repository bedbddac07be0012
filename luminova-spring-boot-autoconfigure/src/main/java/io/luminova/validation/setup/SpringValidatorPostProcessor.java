package io.luminova.validation.setup;

import io.luminova.validation.RuleSets;
import io.luminova.validation.jdbc.ValidatedObject;
import jakarta.validation.Configuration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;

/** Has each validator bean, Boot's or the application's own, verify the rules of a class before it validates one. */
public final class SpringValidatorPostProcessor implements BeanPostProcessor, PriorityOrdered {
    private final SingletonSupplier<RuleSets> ruleSets;

    public SpringValidatorPostProcessor(Supplier<RuleSets> ruleSets) {
        this.ruleSets = SingletonSupplier.of(ruleSets);
    }

    @Override
    @SuppressWarnings("unchecked") // The field's own type.
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof LocalValidatorFactoryBean validator) {
            // The property has no getter.
            Consumer<Configuration<?>> own = (Consumer<Configuration<?>>)
                    new DirectFieldAccessor(validator).getPropertyValue("configurationInitializer");
            validator.setConfigurationInitializer(configuration -> {
                if (own != null) {
                    own.accept(configuration);
                }
                VerifyingNormalizer.addTo(
                        configuration, type -> ruleSets.obtain().verify(type));
                if (ValidatedObject.JPA) {
                    OwnerTracker.addTo(configuration);
                }
            });
        }
        return bean;
    }

    /** Early, since another post-processor may be given the validator. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}
