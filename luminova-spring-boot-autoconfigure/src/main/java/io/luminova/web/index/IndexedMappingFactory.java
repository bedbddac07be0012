package io.luminova.web.index;

import java.lang.reflect.Method;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.support.MethodReplacer;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Creates the {@code IndexedHandlerMapping} at start-up. {@code MappingIndexInstaller} has Spring call it in place of
 * {@code createRequestMappingHandlerMapping}.
 */
public final class IndexedMappingFactory implements MethodReplacer {

    private final ObjectProvider<WebMvcRegistrations> registrations;

    public IndexedMappingFactory(ObjectProvider<WebMvcRegistrations> registrations) {
        this.registrations = registrations;
    }

    static boolean canReplace(Method method) {
        return method.getDeclaringClass() == WebMvcConfigurationSupport.class || isBoots(method);
    }

    private static boolean isBoots(Method method) {
        return method.getDeclaringClass().getEnclosingClass() == WebMvcAutoConfiguration.class;
    }

    /** A mapping that Boot would have taken from the application is still taken. */
    @Override
    public RequestMappingHandlerMapping reimplement(Object configuration, Method method, Object[] arguments) {
        WebMvcRegistrations own = isBoots(method) ? registrations.getIfUnique() : null;
        RequestMappingHandlerMapping mapping = own == null ? null : own.getRequestMappingHandlerMapping();
        return mapping == null ? new IndexedHandlerMapping() : mapping;
    }
}
