package io.luminova.autoconfigure;

import io.luminova.text.MessageSettings;
import io.luminova.upload.Uploader;
import io.luminova.upload.web.UploadedFileArguments;
import io.luminova.validation.RuleSets;
import io.luminova.validation.declare.DeclaredRules;
import io.luminova.validation.web.BinderValidatorPostProcessor;
import io.luminova.validation.web.FormInterceptor;
import io.luminova.validation.web.HandlerMethodSource;
import io.luminova.validation.web.HandlerRulesCheck;
import io.luminova.validation.web.InputBinder;
import io.luminova.validation.web.InputLimits;
import io.luminova.validation.web.PrecognitionFilter;
import io.luminova.validation.web.ValidateArgumentResolver;
import io.luminova.validation.web.ValidationWebConfigurer;
import jakarta.servlet.DispatcherType;
import jakarta.validation.Validator;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.Ordered;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Named rule sets for every application, and {@code @Validate} parameters for a web application. */
@AutoConfiguration
@ConditionalOnLuminova
@EnableConfigurationProperties({LuminovaProperties.class, LuminovaValidationProperties.class})
@Import({ValidatorConfiguration.class, LuminovaValidationAutoConfiguration.Internals.class})
public final class LuminovaValidationAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static RuleSets luminovaRuleSets(ConfigurableApplicationContext context) {
        LuminovaValidationProperties settings = LuminovaValidationProperties.of(context);
        return new RuleSets(
                context,
                RuleSetProperties.read(context.getEnvironment()),
                settings.maxViolations(),
                settings.dialect());
    }

    /** Never lazy, so that an unknown language stops the start. */
    @Bean
    @Lazy(false)
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static MessageSettings luminovaMessageSettings(ApplicationContext context) {
        return MessageSettings.of(
                LuminovaProperties.of(context).languages(),
                LuminovaValidationProperties.of(context).readableNames());
    }

    /** That class is not public. */
    static final class Internals implements ImportSelector {
        @Override
        public String[] selectImports(AnnotationMetadata importing) {
            return new String[] {"io.luminova.validation.DeclaredRulesConfiguration"};
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnClass(DispatcherServlet.class)
    static class Web {
        @Bean
        @Lazy
        @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
        InputBinder luminovaInputBinder(RuleSets ruleSets, DeclaredRules declared, ApplicationContext context) {
            return new InputBinder(
                    ruleSets,
                    declared,
                    context,
                    (part, index) ->
                            new UploadedFileArguments(() -> context.getBean(Uploader.class)).convert(part, index));
        }

        @Bean
        @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
        static BinderValidatorPostProcessor luminovaBinderValidator() {
            return new BinderValidatorPostProcessor();
        }

        @Bean
        @Lazy
        @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
        ValidateArgumentResolver luminovaValidateArgumentResolver(
                RuleSets ruleSets,
                InputBinder binder,
                ObjectProvider<Validator> validator,
                ApplicationContext context) {
            LuminovaValidationProperties properties = LuminovaValidationProperties.of(context);
            return new ValidateArgumentResolver(
                    context,
                    ruleSets,
                    binder,
                    validator::getObject,
                    new InputLimits(properties.maxBodySize().toBytes(), properties.maxDepth(), properties.maxValues()),
                    properties.trim());
        }

        @Bean
        @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
        ValidationWebConfigurer luminovaValidationWebConfigurer(
                ObjectProvider<ValidateArgumentResolver> resolver,
                ObjectProvider<InputBinder> binder,
                @Qualifier("luminovaFormInterceptor") MappedInterceptor forms,
                ObjectProvider<RequestMappingHandlerAdapter> adapters) {
            return new ValidationWebConfigurer(resolver, binder, formsOf(forms), adapters);
        }

        @Bean
        @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
        HandlerRulesCheck luminovaHandlerRulesCheck(
                ApplicationContext context,
                RuleSets ruleSets,
                ObjectProvider<InputBinder> binder,
                @Qualifier("luminovaFormInterceptor") MappedInterceptor forms,
                ObjectProvider<RequestMappingHandlerAdapter> adapters,
                ObjectProvider<RequestMappingHandlerMapping> mappings,
                ObjectProvider<HandlerMethodSource> sources) {
            return new HandlerRulesCheck(context, ruleSets, binder, formsOf(forms), adapters, mappings, sources);
        }

        /** Each handler mapping takes up a bean of this type, also those of Actuator and other libraries. */
        @Bean(defaultCandidate = false)
        static MappedInterceptor luminovaFormInterceptor(ObjectProvider<InputBinder> binder) {
            return new MappedInterceptor(null, new FormInterceptor(binder));
        }

        @Bean(defaultCandidate = false)
        static FilterRegistrationBean<PrecognitionFilter> luminovaPrecognitionFilter(
                @Qualifier("luminovaFormInterceptor") MappedInterceptor forms) {
            FilterRegistrationBean<PrecognitionFilter> registration =
                    new FilterRegistrationBean<>(new PrecognitionFilter(formsOf(forms)::isLive));
            registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ERROR);
            registration.setOrder(Ordered.HIGHEST_PRECEDENCE + 2);
            return registration;
        }

        private static FormInterceptor formsOf(MappedInterceptor mapped) {
            return (FormInterceptor) mapped.getInterceptor();
        }
    }
}
