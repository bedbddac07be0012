package io.luminova.integration.slice;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Fails a request in a test slice when a parameter would get a bean in the application, and the slice lacks that bean.
 * Spring would build the object from the request, and a guard would then trust it.
 */
final class LeftOutArguments implements WebMvcConfigurer, HandlerMethodArgumentResolver {
    private final List<String> leftOut;
    private final ApplicationContext context;

    LeftOutArguments(String[] leftOut, ApplicationContext context) {
        this.leftOut = List.of(leftOut);
        this.context = context;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        return type != Object.class
                && !type.isInterface()
                && !BeanUtils.isSimpleProperty(type)
                && !AnnotatedElementUtils.hasAnnotation(parameter.getExecutable(), RequestMapping.class)
                && context.getBeanNamesForType(type, true, false).length == 0
                && leftOut.stream()
                        .anyMatch(name ->
                                type.isAssignableFrom(ClassUtils.resolveClassName(name, context.getClassLoader())));
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        throw new NoSuchBeanDefinitionException(
                parameter.getParameterType(),
                parameter.getContainingClass().getName() + "#"
                        + parameter.getExecutable().getName()
                        + " takes it, and this slice leaves it out. Add it with @MockitoBean or @Import.");
    }
}
