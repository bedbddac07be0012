package io.luminova.validation.setup;

import io.luminova.validation.RuleSets;
import io.luminova.validation.RulesValidator;
import io.luminova.validation.ValidateValidator;
import jakarta.validation.Configuration;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Lets the rules on JPA entities use the application's beans, sets and messages, and know the entity's own row. The
 * provider gets the validator that it would have made for itself, so other constraints run as they would without this.
 */
public final class EntityValidatorPostProcessor
        implements BeanPostProcessor, SmartInitializingSingleton, DisposableBean {
    private static final String FACTORY = "jakarta.persistence.validation.factory";
    private static final String OLD_FACTORY = "javax.persistence.validation.factory";

    private final BeanFactory beans;
    private final boolean whole;
    private final SingletonSupplier<RuleSets> ruleSets;
    private final Set<Class<?>> seenEarly = ConcurrentHashMap.newKeySet();
    private volatile boolean started;
    private @Nullable ValidatorFactory factory;

    /** @param whole false in a test slice, which may lack the rule beans of entities that its tests never save */
    public EntityValidatorPostProcessor(BeanFactory beans, boolean whole) {
        this.beans = beans;
        this.whole = whole;
        this.ruleSets = SingletonSupplier.of(() -> beans.getBean(RuleSets.class));
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof AbstractEntityManagerFactoryBean entities) {
            Map<String, Object> properties = entities.getJpaPropertyMap();
            String key =
                    properties.containsKey(OLD_FACTORY) && !properties.containsKey(FACTORY) ? OLD_FACTORY : FACTORY;
            if ((properties.containsKey(key) ? properties.get(key) : factory()) instanceof ValidatorFactory given) {
                properties.put(key, OwnerTracker.around(given));
            }
        }
        return bean;
    }

    private synchronized ValidatorFactory factory() {
        if (factory == null) {
            Configuration<?> configuration = Validation.byDefaultProvider().configure();
            String fromXml = configuration.getBootstrapConfiguration().getConstraintValidatorFactoryClassName();
            ConstraintValidatorFactory usual = fromXml == null
                    ? configuration.getDefaultConstraintValidatorFactory()
                    : BeanUtils.instantiateClass(
                            ClassUtils.resolveClassName(fromXml, null), ConstraintValidatorFactory.class);
            configuration.constraintValidatorFactory(new Connecting(usual, beans));
            VerifyingNormalizer.addTo(configuration, this::verify);
            factory = configuration.buildValidatorFactory();
        }
        return factory;
    }

    /** The provider reads constraints while it starts, when a rule bean that needs a repository cannot be made yet. */
    private void verify(Class<?> type) {
        if (started) {
            ruleSets.obtain().verify(type);
        } else {
            seenEarly.add(type);
        }
    }

    @Override
    public void afterSingletonsInstantiated() {
        started = true;
        if (whole) {
            seenEarly.forEach(this::verify);
        }
    }

    @Override
    public synchronized void destroy() {
        if (factory != null) {
            factory.close();
        }
    }

    private record Connecting(ConstraintValidatorFactory usual, BeanFactory beans)
            implements ConstraintValidatorFactory {
        @Override
        public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
            T validator = usual.getInstance(type);
            if (validator instanceof RulesValidator || validator instanceof ValidateValidator) {
                ((BeanFactoryAware) validator).setBeanFactory(beans);
            }
            return validator;
        }

        @Override
        public void releaseInstance(ConstraintValidator<?, ?> validator) {
            usual.releaseInstance(validator);
        }
    }
}
