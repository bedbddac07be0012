package io.luminova.web.middleware;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.handler.WebRequestHandlerInterceptorAdapter;
import org.springframework.web.servlet.i18n.LocaleChangeInterceptor;

/**
 * Picks out the interceptors of Spring's that only set a request up, and therefore run ahead of guards: open-in-view
 * and the change of locale. A subclass is the application's, and stays behind the guards.
 */
public final class SetUpInterceptors {
    /** Named as text, since spring-orm is optional. */
    private static final String OPEN_IN_VIEW = "org.springframework.orm.jpa.support.OpenEntityManagerInViewInterceptor";

    private static final String HIBERNATE = "org.hibernate.engine.spi.SessionFactoryImplementor";

    /** Found at the first guarded request, since a persistence unit may start in the background. */
    private final SingletonSupplier<List<HandlerInterceptor>> all;

    public SetUpInterceptors(AbstractHandlerMapping spring) {
        this.all = SingletonSupplier.of(() -> Stream.ofNullable(spring.getAdaptedInterceptors())
                .flatMap(Stream::of)
                .filter(interceptor -> setsUp(unmapped(interceptor)))
                .toList());
    }

    /** Those for the request's path, in the application's order. */
    public List<HandlerInterceptor> of(HttpServletRequest request) {
        List<HandlerInterceptor> known = all.obtain();
        return known.isEmpty()
                ? known
                : known.stream()
                        .filter(interceptor ->
                                !(interceptor instanceof MappedInterceptor mapped) || mapped.matches(request))
                        .map(SetUpInterceptors::unmapped)
                        .filter(interceptor -> !usesUpForm(interceptor, request))
                        .toList();
    }

    private static HandlerInterceptor unmapped(HandlerInterceptor interceptor) {
        return interceptor instanceof MappedInterceptor mapped ? mapped.getInterceptor() : interceptor;
    }

    /** Asking for a parameter has the server parse the form, whose exact bytes a guard may need for a signature. */
    private static boolean usesUpForm(HandlerInterceptor interceptor, HttpServletRequest request) {
        return interceptor instanceof LocaleChangeInterceptor && FormCodec.isForm(request);
    }

    private static boolean setsUp(HandlerInterceptor interceptor) {
        if (interceptor.getClass() != WebRequestHandlerInterceptorAdapter.class) {
            return interceptor.getClass() == LocaleChangeInterceptor.class;
        }
        Object adapted = field(interceptor, "requestInterceptor");
        return adapted.getClass().getName().equals(OPEN_IN_VIEW) && !hasTenants(field(adapted, "entityManagerFactory"));
    }

    /** Hibernate fixes the tenant when it opens a session, and a guard or an interceptor may have yet to choose one. */
    private static boolean hasTenants(Object factory) {
        try {
            ClassLoader loader = factory.getClass().getClassLoader();
            Class<?> hibernate = ClassUtils.forName(HIBERNATE, loader);
            Object sessions = ClassUtils.forName("jakarta.persistence.EntityManagerFactory", loader)
                    .getMethod("unwrap", Class.class)
                    .invoke(factory, hibernate);
            return hibernate.getMethod("getCurrentTenantIdentifierResolver").invoke(sessions) != null;
        } catch (ReflectiveOperationException anotherProvider) {
            return false;
        }
    }

    private static Object field(Object owner, String name) {
        return requireNonNull(new DirectFieldAccessor(owner).getPropertyValue(name));
    }
}
