package io.luminova.validation.setup;

import jakarta.validation.Configuration;
import java.util.function.Consumer;
import org.hibernate.validator.internal.engine.AbstractConfigurationImpl;
import org.hibernate.validator.metadata.BeanMetaDataClassNormalizer;
import org.jspecify.annotations.Nullable;

/**
 * A property's validator cannot see its class, so it cannot tell that {@code @Validate} is missing there. The class
 * normalizer is the one hook that sees every validated class.
 */
final class VerifyingNormalizer implements BeanMetaDataClassNormalizer {
    private final Consumer<Class<?>> verifier;
    private final @Nullable BeanMetaDataClassNormalizer own;

    private VerifyingNormalizer(Consumer<Class<?>> verifier, @Nullable BeanMetaDataClassNormalizer own) {
        this.verifier = verifier;
        this.own = own;
    }

    /** Keeps a normalizer that the application has set. */
    static void addTo(Configuration<?> configuration, Consumer<Class<?>> verifier) {
        if (configuration instanceof AbstractConfigurationImpl<?> hibernate) {
            hibernate.beanMetaDataClassNormalizer(
                    new VerifyingNormalizer(verifier, hibernate.getBeanMetaDataClassNormalizer()));
        }
    }

    @Override
    public <T> Class<? super T> normalize(Class<T> type) {
        Class<? super T> normal = own == null ? type : own.normalize(type);
        verifier.accept(normal);
        return normal;
    }
}
