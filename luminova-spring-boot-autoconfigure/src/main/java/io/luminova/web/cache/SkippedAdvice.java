package io.luminova.web.cache;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.bind.Proxies;
import io.luminova.routing.table.Target;
import io.luminova.web.invoke.Endpoint;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.aopalliance.aop.Advice;
import org.springframework.aop.aspectj.AbstractAspectJAdvice;
import org.springframework.util.PatternMatchUtils;
import org.springframework.web.method.HandlerMethod;

/**
 * Finds, at start-up, AOP advice on a cached route that might refuse a request. A hit does not call the route, and so
 * would skip it.
 */
final class SkippedAdvice {
    /** Advice that never refuses a visitor, or looks only at the request. */
    private static final String[] HARMLESS = {
        "io.micrometer.*",
        "org.springframework.cache.*",
        "org.springframework.dao.*",
        "org.springframework.resilience.*",
        "org.springframework.transaction.*",
        "org.springframework.validation.*"
    };

    private final Map<Endpoint, Optional<String>> known = new ConcurrentHashMap<>();

    /** The class of such advice. A lazy bean has its proxy only once it is used, so this is asked at a request. */
    Optional<String> of(Endpoint route, HandlerMethod handler) {
        return known.computeIfAbsent(route, unused -> {
            boolean waived = requireNonNull(CacheDeclarations.declared(route.definition(), true))
                    .skipAdvice();
            Method method = ((Target.OfMethod) route.definition().target()).method();
            return Proxies.advice(handler.getBean(), method).stream()
                    .map(SkippedAdvice::author)
                    .filter(name -> name.startsWith("org.springframework.security.")
                            || !(waived || PatternMatchUtils.simpleMatch(HARMLESS, name)))
                    .findFirst();
        });
    }

    private static String author(Advice advice) {
        String name = advice.getClass().getName();
        // The name is asked first, since the class needs AspectJ.
        return name.startsWith("org.springframework.aop.aspectj.") && advice instanceof AbstractAspectJAdvice aspect
                ? aspect.getAspectJAdviceMethod().getDeclaringClass().getName()
                : name;
    }
}
