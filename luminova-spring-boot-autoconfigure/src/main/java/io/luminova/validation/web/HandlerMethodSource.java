package io.luminova.validation.web;

import java.util.Collection;
import org.springframework.web.method.HandlerMethod;

/** A bean that knows handler methods outside Spring's own mapping, so that their rules are checked at start-up. */
@FunctionalInterface
public interface HandlerMethodSource {
    Collection<HandlerMethod> handlerMethods();
}
