package io.luminova.routing.scan;

import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Reads the prefixes that the application has given Spring through {@code addPathPrefix}, so that the scan can put them
 * in front of routes too.
 */
final class PathPrefixes extends PathMatchConfigurer {
    private static final Log log = LogFactory.getLog(PathPrefixes.class);

    private PathPrefixes() {}

    static Map<String, Predicate<Class<?>>> of(ConfigurableListableBeanFactory beans) {
        if (beans.containsBean("requestMappingHandlerMapping")) {
            return beans.getBean("requestMappingHandlerMapping") instanceof RequestMappingHandlerMapping spring
                    ? spring.getPathPrefixes()
                    : Map.of();
        }
        // In command mode there is no mapping, yet routes are listed. Only configurers that set path matching are
        // created.
        PathPrefixes recorder = new PathPrefixes();
        for (String name : beans.getBeanNamesForType(WebMvcConfigurer.class, false, false)) {
            Class<?> type = beans.getType(name, false);
            if (type != null
                    && ClassUtils.getMethod(type, "configurePathMatch", PathMatchConfigurer.class)
                                    .getDeclaringClass()
                            != WebMvcConfigurer.class) {
                try {
                    beans.getBean(name, WebMvcConfigurer.class).configurePathMatch(recorder);
                } catch (BeansException needsTheServer) {
                    log.warn("The routes that commands show lack any path prefix of the bean \"" + name + "\": "
                            + needsTheServer.getMessage());
                }
            }
        }
        return Objects.requireNonNullElse(recorder.getPathPrefixes(), Map.of());
    }
}
