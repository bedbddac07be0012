package io.luminova.autoconfigure;

import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;
import org.springframework.context.event.ApplicationContextEvent;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.config.TaskManagementConfigUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.WebApplicationContextUtils;

/** Keeps the beans that only a running server needs from being created, when the process runs a command. */
final class CommandModeBeans implements BeanFactoryPostProcessor {
    /** Beans of these types often ask for what only a web application has, such as {@code HttpSecurity}. */
    private static final List<String> WEB_TYPES = List.of(
            "jakarta.servlet.Filter",
            "org.springframework.boot.web.servlet.ServletContextInitializer",
            "org.springframework.security.web.SecurityFilterChain",
            "org.springframework.web.servlet.HandlerInterceptor",
            "org.springframework.web.servlet.HandlerMapping",
            "org.springframework.web.servlet.config.annotation.WebMvcConfigurer");

    private List<String> eager = List.of();

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        // As in a server, a bean can hold the request, the session or a bean in their scope, and only a use needs them.
        if (ClassUtils.isPresent("jakarta.servlet.ServletRequest", beans.getBeanClassLoader())
                && beans.getRegisteredScope(WebApplicationContext.SCOPE_REQUEST) == null) {
            WebApplicationContextUtils.registerWebApplicationScopes(beans);
            if (beans instanceof DefaultListableBeanFactory factory
                    && factory.getAutowireCandidateResolver().getClass()
                            == ContextAnnotationAutowireCandidateResolver.class) {
                factory.setAutowireCandidateResolver(new LazyServerResolver());
            }
        }
        List<Class<?>> webTypes = WEB_TYPES.stream()
                .filter(name -> ClassUtils.isPresent(name, beans.getBeanClassLoader()))
                .<Class<?>>map(name -> ClassUtils.resolveClassName(name, beans.getBeanClassLoader()))
                .toList();
        for (String name : beans.getBeanNamesForType(Object.class, false, false)) {
            Class<?> type = beans.containsBeanDefinition(name) ? beans.getType(name, false) : null;
            if (type != null && (isController(type) || webTypes.stream().anyMatch(web -> web.isAssignableFrom(type)))) {
                beans.getBeanDefinition(name).setLazyInit(true);
            }
        }
        String scheduling = TaskManagementConfigUtils.SCHEDULED_ANNOTATION_PROCESSOR_BEAN_NAME;
        if (beans instanceof BeanDefinitionRegistry registry && registry.containsBeanDefinition(scheduling)) {
            RootBeanDefinition idle = new RootBeanDefinition(NoScheduling.class, NoScheduling::new);
            idle.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
            registry.removeBeanDefinition(scheduling);
            registry.registerBeanDefinition(scheduling, idle);
        }
        eager = Stream.of(beans.getBeanDefinitionNames())
                .filter(name -> isEager(beans.getBeanDefinition(name)))
                .toList();
    }

    /** Creates the beans that were left lazy because the arguments looked like a request for help, and were not. */
    void catchUp(BeanFactory beans) {
        eager.forEach(beans::getBean);
    }

    private static boolean isEager(BeanDefinition definition) {
        return definition.isSingleton() && !definition.isAbstract() && !definition.isLazyInit();
    }

    private static boolean isController(Class<?> type) {
        return AnnotatedElementUtils.hasAnnotation(type, Controller.class)
                || AnnotatedElementUtils.hasAnnotation(type, ControllerAdvice.class);
    }

    /** Injects the server's contexts as {@code @Lazy} would. A bean that can do without them still gets none. */
    private static final class LazyServerResolver extends ContextAnnotationAutowireCandidateResolver {
        @Override
        protected boolean isLazy(DependencyDescriptor descriptor) {
            Class<?> type = descriptor.getDependencyType();
            return super.isLazy(descriptor)
                    || ((type == ServletContext.class || type == WebApplicationContext.class)
                            && isRequired(descriptor));
        }
    }

    /** Stands in for the scheduler of annotations, which other beans may ask for, and schedules nothing. */
    private static final class NoScheduling extends ScheduledAnnotationBeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String beanName) {
            return bean;
        }

        @Override
        public void onApplicationEvent(ApplicationContextEvent event) {
            // This is where the tasks of every SchedulingConfigurer would start.
        }
    }
}
