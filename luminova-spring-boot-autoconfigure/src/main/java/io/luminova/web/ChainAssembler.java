package io.luminova.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/**
 * Builds the execution chain of a route for {@code RouteChains}, by running Spring's own {@code getHandler} on a
 * handler that is already chosen. So API versions, interceptors and CORS apply as they do to Spring's mappings. It is
 * no bean.
 */
class ChainAssembler extends AbstractHandlerMapping {
    private final @Nullable CorsConfiguration own;

    /** Takes the application's CORS settings from Spring's mapping, and those of one handler. */
    ChainAssembler(AbstractHandlerMapping spring, @Nullable CorsConfiguration own) {
        this.own = own;
        CorsConfigurationSource cors = spring.getCorsConfigurationSource();
        if (cors != null) {
            setCorsConfigurationSource(cors);
        }
        setCorsProcessor(spring.getCorsProcessor());
    }

    /** With the interceptors and the API versions of Spring's mapping too, and one more interceptor after them. */
    static ChainAssembler forHandlers(
            AbstractHandlerMapping spring, @Nullable CorsConfiguration own, HandlerInterceptor last) {
        ChainAssembler assembler = new ChainAssembler(spring, own);
        assembler.setApiVersionStrategy(spring.getApiVersionStrategy());
        HandlerInterceptor[] interceptors = spring.getAdaptedInterceptors();
        if (interceptors != null) {
            assembler.setInterceptors((Object[]) interceptors);
        }
        assembler.setInterceptors(last);
        assembler.initInterceptors();
        return assembler;
    }

    /**
     * An assembler for a request that is refused anyway. It allows any method in CORS, so that a script can read the
     * refusal.
     */
    static ChainAssembler forRefusals(AbstractHandlerMapping spring) {
        return new ChainAssembler(spring, null) {
            @Override
            protected HandlerExecutionChain getCorsHandlerExecutionChain(
                    HttpServletRequest request, HandlerExecutionChain chain, @Nullable CorsConfiguration config) {
                CorsConfiguration lenient = config == null ? null : new CorsConfiguration(config);
                if (lenient != null) {
                    lenient.setAllowedMethods(List.of(CorsConfiguration.ALL));
                }
                return super.getCorsHandlerExecutionChain(request, chain, lenient);
            }
        };
    }

    HandlerExecutionChain assemble(Object handler, HttpServletRequest request) throws Exception {
        request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, handler);
        // With neither versions nor CORS, getHandler would only add its logging, a twentieth of a lookup's time.
        boolean plain = getApiVersionStrategy() == null
                && !hasCorsConfigurationSource(handler)
                && !CorsUtils.isPreFlightRequest(request)
                && !logger.isDebugEnabled();
        return plain ? getHandlerExecutionChain(handler, request) : requireNonNull(getHandler(request));
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
        return request.getAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE);
    }

    @Override
    protected boolean hasCorsConfigurationSource(Object handler) {
        return own != null || getCorsConfigurationSource() != null;
    }

    @Override
    protected @Nullable CorsConfiguration getCorsConfiguration(Object handler, HttpServletRequest request) {
        return own;
    }
}
