package io.luminova.autoconfigure;

import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.luminova.upload.web.MultipartLimitDetail;
import io.luminova.upload.web.StoredResourceAdvice;
import io.luminova.upload.web.UploadProblems;
import io.luminova.upload.web.UploadedFileArguments;
import io.luminova.web.error.ResolverOrder;
import jakarta.servlet.MultipartConfigElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.servlet.autoconfigure.MultipartProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.format.FormatterRegistry;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.util.unit.DataSize;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Adds upload parameters, multipart limits and the answers to upload errors to Spring MVC. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
class UploadWebConfiguration implements WebMvcConfigurer {
    /** Room in a request for the fields beside its file. */
    private static final long FORM_ALLOWANCE = DataSize.ofMegabytes(1).toBytes();

    private final UploadedFileArguments arguments;

    UploadWebConfiguration(ObjectProvider<Uploader> uploader) {
        arguments = arguments(uploader);
    }

    private static UploadedFileArguments arguments(ObjectProvider<Uploader> uploader) {
        return new UploadedFileArguments(SingletonSupplier.of(uploader::getObject)::obtain);
    }

    /** A resolver that a configurer adds would come after those for {@code @RequestParam} and {@code @RequestBody}. */
    @Bean
    static BeanPostProcessor luminovaUploadArguments(ObjectProvider<Uploader> uploader) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessBeforeInitialization(Object bean, String name) {
                if (bean instanceof RequestMappingHandlerAdapter adapter) {
                    // Despite its name, this adds to the advice that is there.
                    adapter.setResponseBodyAdvice(List.of(new StoredResourceAdvice()));
                }
                return bean;
            }

            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof RequestMappingHandlerAdapter adapter) {
                    List<HandlerMethodArgumentResolver> resolvers =
                            new ArrayList<>(Objects.requireNonNull(adapter.getArgumentResolvers()));
                    resolvers.add(0, arguments(uploader));
                    adapter.setArgumentResolvers(resolvers);
                }
                return bean;
            }
        };
    }

    /** The limits only ever rise: a small profile must not shrink the application's other forms. */
    @Bean
    static BeanPostProcessor luminovaMultipartLimits(ApplicationContext context) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof MultipartProperties limits
                        && PropertyPresence.isSet(context, LuminovaUploadProperties.PREFIX)) {
                    context.getBean(LuminovaUploadProperties.class)
                            .largestMaxSize()
                            .ifPresent(largest -> {
                                if (shouldRise("max-file-size", limits.getMaxFileSize(), largest)) {
                                    limits.setMaxFileSize(largest);
                                }
                                DataSize request = DataSize.ofBytes(
                                        Math.min(largest.toBytes(), Long.MAX_VALUE - FORM_ALLOWANCE) + FORM_ALLOWANCE);
                                if (shouldRise("max-request-size", limits.getMaxRequestSize(), request)) {
                                    limits.setMaxRequestSize(request);
                                }
                            });
                }
                return bean;
            }

            private boolean shouldRise(String property, DataSize current, DataSize needed) {
                return !context.getEnvironment().containsProperty("spring.servlet.multipart." + property)
                        && current.compareTo(needed) < 0;
            }
        };
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean
    static MultipartLimitDetail luminovaMultipartLimitDetail(
            ObjectProvider<MultipartConfigElement> limits,
            ConfigurableListableBeanFactory beans,
            Environment environment) {
        return new MultipartLimitDetail(
                limits::getIfUnique, SingletonSupplier.of(() -> UploadUsage.isPresent(beans, environment))::obtain);
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        registry.addConverter(MultipartFile.class, UploadedFile.class, arguments::convert);
        registry.addConverter(List.class, UploadedFile.class, arguments::convertOnly);
    }

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        ResolverOrder.addDefault(resolvers, new UploadProblems());
    }
}
