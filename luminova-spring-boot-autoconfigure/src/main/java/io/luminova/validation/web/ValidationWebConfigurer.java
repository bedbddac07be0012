package io.luminova.validation.web;

import io.luminova.web.error.ResolverOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.convert.ConversionService;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Registers the resolver of {@code @Validate} parameters, its answers, and the converter of values with rules, with Spring MVC. */
public final class ValidationWebConfigurer implements WebMvcConfigurer, SmartInitializingSingleton {
    private final DeferredValidateResolver resolver;
    private final ObjectProvider<InputBinder> binder;
    private final FormInterceptor forms;
    private final ObjectProvider<RequestMappingHandlerAdapter> adapters;

    public ValidationWebConfigurer(
            ObjectProvider<ValidateArgumentResolver> resolver,
            ObjectProvider<InputBinder> binder,
            FormInterceptor forms,
            ObjectProvider<RequestMappingHandlerAdapter> adapters) {
        this.resolver = new DeferredValidateResolver(resolver);
        this.binder = binder;
        this.forms = forms;
        this.adapters = adapters;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(resolver);
    }

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        ResolverOrder.addFirst(resolvers, new FormExceptionResolver(forms));
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        if (registry instanceof ConversionService usual) {
            registry.addConverter(new RuledValueConverter(binder, usual));
        }
    }

    /** Moves the resolver ahead of Spring's own, so that a {@code @RequestBody} written out of habit changes nothing. */
    @Override
    public void afterSingletonsInstantiated() {
        adapters.forEach(adapter -> {
            List<HandlerMethodArgumentResolver> resolvers =
                    new ArrayList<>(Objects.requireNonNullElse(adapter.getArgumentResolvers(), List.of()));
            resolvers.remove(resolver);
            resolvers.add(0, resolver);
            adapter.setArgumentResolvers(resolvers);
        });
    }
}
