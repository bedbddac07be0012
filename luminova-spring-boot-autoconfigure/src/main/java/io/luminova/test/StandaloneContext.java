package io.luminova.test;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.inspect.SpringClasses;
import io.luminova.web.invoke.Views;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.core.env.MapPropertySource;
import org.springframework.format.FormatterRegistry;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.support.HandlerFunctionAdapter;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.HttpRequestHandlerAdapter;

/**
 * The application context behind {@code RouteMockMvc}. It puts Luminova's auto-configurations around the finished
 * objects of Spring's standalone set-up. Those objects pass through no bean life cycle, so what Luminova would have
 * added to them there is added here.
 */
final class StandaloneContext extends GenericWebApplicationContext implements Views.Stubbed {
    private final boolean hasOwnValidator;

    @StandaloneConfigurations
    static final class Root {}

    StandaloneContext(WebApplicationContext springs, Map<String, Object> properties, boolean hasOwnValidator) {
        super(requireNonNull(springs.getServletContext()));
        this.hasOwnValidator = hasOwnValidator;
        requireNonNull(getServletContext()).setAttribute(ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE, this);
        getEnvironment().getPropertySources().addFirst(new MapPropertySource("placeholders", properties));
        ConfigurationPropertySources.attach(getEnvironment());
        for (String name : springs.getBeanDefinitionNames()) {
            getBeanFactory().registerSingleton(name, springs.getBean(name));
        }
        getBeanFactory().registerSingleton("handlerFunctionAdapter", new HandlerFunctionAdapter());
        getBeanFactory().registerSingleton("httpRequestHandlerAdapter", new HttpRequestHandlerAdapter());
        if (springs.getBeanNamesForType(jakarta.validation.Validator.class).length == 0) {
            registerBean("defaultValidator", LocalValidatorFactoryBean.class);
        }
        new AnnotatedBeanDefinitionReader(this).register(Root.class);
        // As in Spring's set-up, a controller's @EventListener methods do not run.
        removeBeanDefinition(AnnotationConfigUtils.EVENT_LISTENER_PROCESSOR_BEAN_NAME);
    }

    /** Runs after the post-processors exist, and before the routes are compiled. */
    @Override
    protected void onRefresh() {
        super.onRefresh();
        // A validator that the test has given may be shared with an application, and stays as it is.
        if (!hasOwnValidator && getBean("mvcValidator") instanceof LocalValidatorFactoryBean validator) {
            validator.setApplicationContext(this);
            postProcess("mvcValidator");
            validator.afterPropertiesSet();
        }
        postProcess("requestMappingHandlerAdapter");
        addMappedInterceptors();
        HandlerExceptionResolverComposite composite =
                getBean("handlerExceptionResolver", HandlerExceptionResolverComposite.class);
        List<HandlerExceptionResolver> resolvers = new ArrayList<>(composite.getExceptionResolvers());
        for (WebMvcConfigurer configurer : ours(WebMvcConfigurer.class)) {
            configurer.addFormatters(getBean("mvcConversionService", FormatterRegistry.class));
            configurer.extendHandlerExceptionResolvers(resolvers);
        }
        composite.setExceptionResolvers(resolvers);
    }

    /** A mapping looks for these beans only when it is made, and has no method that adds one later. */
    @SuppressWarnings("unchecked")
    private void addMappedInterceptors() {
        List<HandlerInterceptor> interceptors = (List<HandlerInterceptor>)
                requireNonNull(new DirectFieldAccessor(getBean("requestMappingHandlerMapping"))
                        .getPropertyValue("adaptedInterceptors"));
        Stream.of(getBeanNamesForType(MappedInterceptor.class))
                .filter(this::containsBeanDefinition)
                .forEach(name -> interceptors.add(0, getBean(name, MappedInterceptor.class)));
    }

    private void postProcess(String name) {
        for (BeanPostProcessor processor : ours(BeanPostProcessor.class)) {
            processor.postProcessBeforeInitialization(getBean(name), name);
            processor.postProcessAfterInitialization(getBean(name), name);
        }
    }

    private <T> List<T> ours(Class<T> type) {
        return Stream.of(getBeanNamesForType(type))
                .filter(this::containsBeanDefinition)
                .map(name -> getBean(name, type))
                .filter(bean -> !SpringClasses.contains(bean.getClass()))
                .toList();
    }
}
