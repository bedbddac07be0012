package io.luminova.validation.web;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;

/**
 * Finds the application's {@link RequestBodyAdvice} beans for a {@code @Validate} parameter. Advice sees only JSON, so the
 * start-up check and {@link InputReader} ask whether a form could pass it by.
 */
final class BodyAdviceBeans {
    private final SingletonSupplier<List<ControllerAdviceBean>> beans;

    BodyAdviceBeans(ApplicationContext context) {
        this.beans = SingletonSupplier.of(
                () -> BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, RequestBodyAdvice.class, true, false)
                                        .length
                                == 0
                        ? List.of()
                        : ControllerAdviceBean.findAnnotatedBeans(context));
    }

    Stream<ControllerAdviceBean> forParameter(ValidatedParameter parameter) {
        return beans.obtain().stream()
                .filter(bean -> bean.getBeanType() != null
                        && RequestBodyAdvice.class.isAssignableFrom(bean.getBeanType())
                        && bean.isApplicableToBeanType(parameter.parameter().getContainingClass()));
    }

    static boolean supports(
            ControllerAdviceBean bean,
            ValidatedParameter parameter,
            Class<? extends HttpMessageConverter<?>> converter) {
        return ((RequestBodyAdvice) bean.resolveBean())
                .supports(parameter.parameter(), parameter.type().getType(), converter);
    }
}
