package io.luminova.web.middleware;

import java.util.ArrayList;
import java.util.List;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;

/** Finds the place for Luminova's interceptors among the application's, when a request's chain is built. */
public final class InterceptorOrder {

    private InterceptorOrder() {}

    /** A chain's interceptors, with one more ahead of all but the one for CORS, whose headers a refusal needs too. */
    public static List<HandlerInterceptor> firstAfterCors(HandlerExecutionChain chain, HandlerInterceptor added) {
        List<HandlerInterceptor> interceptors = new ArrayList<>(chain.getInterceptorList());
        boolean cors = !interceptors.isEmpty() && interceptors.get(0) instanceof CorsConfigurationSource;
        interceptors.add(cors ? 1 : 0, added);
        return interceptors;
    }
}
