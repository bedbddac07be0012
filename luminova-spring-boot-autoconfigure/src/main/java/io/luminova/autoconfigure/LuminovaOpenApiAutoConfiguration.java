package io.luminova.autoconfigure;

import io.luminova.integration.openapi.RouteOperationCustomizer;
import io.luminova.integration.openapi.RoutesWebProvider;
import io.luminova.integration.openapi.RulesModelConverter;
import io.luminova.integration.openapi.RulesParameterCustomizer;
import io.luminova.integration.openapi.ThrottleCustomizer;
import io.luminova.integration.openapi.UploadModelConverter;
import io.luminova.routing.scan.RouteRegistry;
import io.luminova.validation.RuleSets;
import io.luminova.validation.declare.DeclaredRules;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.web.LuminovaHandlerMapping;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.core.providers.SpringWebProvider;
import org.springdoc.webmvc.core.providers.SpringWebMvcProvider;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.accept.ApiVersionStrategy;

/** Adds routes, rules and uploads to the OpenAPI document, when springdoc is there. */
@AutoConfiguration(
        after = {LuminovaWebAutoConfiguration.class, LuminovaValidationAutoConfiguration.class},
        afterName = "org.springdoc.core.configuration.SpringDocConfiguration",
        beforeName = "org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration")
@ConditionalOnLuminova
@ConditionalOnClass(SpringWebMvcProvider.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBean({SpringDocConfiguration.class, LuminovaHandlerMapping.class})
public final class LuminovaOpenApiAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean(SpringWebProvider.class)
    RoutesWebProvider luminovaSpringWebProvider(
            Optional<ApiVersionStrategy> versions,
            LuminovaHandlerMapping mapping,
            SpringDocConfigProperties springdoc) {
        return new RoutesWebProvider(
                versions, mapping::endpoints, mapping::namedGuards, springdoc.isPreLoadingEnabled());
    }

    @Bean
    @ConditionalOnMissingBean
    ThrottleCustomizer luminovaThrottleCustomizer(LuminovaHandlerMapping mapping, SpringDocConfigProperties springdoc) {
        return new ThrottleCustomizer(mapping::namedGuards, springdoc.getSpecVersion());
    }

    @Bean
    @ConditionalOnMissingBean
    RouteOperationCustomizer luminovaOperationCustomizer(
            ObjectProvider<DeclaredRules> declared,
            RouteRegistry registry,
            ConfigurableApplicationContext context,
            SpringDocConfigProperties springdoc) {
        return new RouteOperationCustomizer(
                set -> declared.getObject().outlinesOf(set),
                outlines(context),
                registry::table,
                context,
                springdoc.getSpecVersion());
    }

    @Bean
    @ConditionalOnMissingBean
    RulesParameterCustomizer luminovaParameterCustomizer(
            ConfigurableApplicationContext context, SpringDocConfigProperties springdoc) {
        return new RulesParameterCustomizer(outlines(context), springdoc.getSpecVersion());
    }

    @Bean
    @ConditionalOnMissingBean
    RulesModelConverter luminovaRulesModelConverter(
            ObjectProvider<RuleSets> ruleSets,
            ConfigurableApplicationContext context,
            SpringDocConfigProperties springdoc) {
        // swagger keeps converters in a static list, where this one may outlive its context or serve another.
        return new RulesModelConverter(
                name -> context.isActive() && ruleSets.getObject().names().contains(name)
                        ? context.getBean(DeclaredRules.class).outlinesOf(name)
                        : Map.of(),
                outlines(context),
                springdoc.getSpecVersion());
    }

    @Bean
    @ConditionalOnMissingBean
    UploadModelConverter luminovaUploadModelConverter(SpringDocConfigProperties springdoc) {
        return new UploadModelConverter(springdoc.getSpecVersion());
    }

    /** A rule of the application may have the name of one of Laravel's. */
    private static Function<String, RuleOutline> outlines(ConfigurableApplicationContext context) {
        return rules -> {
            DeclaredRules declared = context.isActive()
                    ? context.getBeanProvider(DeclaredRules.class).getIfUnique()
                    : null;
            return declared == null ? RuleOutline.of(rules) : declared.outlineOf(rules);
        };
    }
}
