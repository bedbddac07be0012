package io.luminova.web.result;

import io.luminova.routing.inspect.SpringClasses;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.support.AsyncHandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;

/**
 * Chooses which of Spring's result handlers writes a route's result, and remembers the choice where it cannot change.
 */
public final class ResultHandlerChoices {
    /** A route that returns proxies may return ever new classes. */
    private static final int MAX_ENTRIES = 16_384;

    private final List<HandlerMethodReturnValueHandler> all;
    private final boolean callerGetsAll;
    private final List<Choice> candidates = new ArrayList<>();
    private final Map<Question, Choice> known = new ConcurrentHashMap<>();

    private record Question(Object route, Class<?> returned) {}

    /** One of Spring's handlers, with what stands in for it on a route. */
    public static final class Choice {
        private final HandlerMethodReturnValueHandler spring;
        private final HandlerMethodReturnValueHandler remembering;
        private final Log springLog;
        private final boolean lasting;

        private Choice(HandlerMethodReturnValueHandler spring, boolean lasting) {
            this.spring = spring;
            this.remembering = remembering(spring);
            this.springLog = LogFactory.getLog(spring.getClass());
            this.lasting = lasting;
        }

        public HandlerMethodReturnValueHandler spring() {
            return spring;
        }

        /** Someone who has switched Spring's log on is to see each negotiation in it. */
        public HandlerMethodReturnValueHandler forRoute() {
            return springLog.isDebugEnabled() ? spring : remembering;
        }
    }

    /** The caller is one of the handlers, and is never chosen. */
    public ResultHandlerChoices(
            List<HandlerMethodReturnValueHandler> handlers, HandlerMethodReturnValueHandler caller) {
        this.all = List.copyOf(handlers);
        this.callerGetsAll = all.indexOf(caller) == 0
                && all.stream().skip(1).noneMatch(AsyncHandlerMethodReturnValueHandler.class::isInstance);
        boolean lasting = true;
        for (HandlerMethodReturnValueHandler handler : all) {
            if (!handler.equals(caller)) {
                // Spring's own decide by types alone. One of the application may look at the current request or user.
                lasting = lasting && SpringClasses.contains(handler.getClass());
                candidates.add(new Choice(handler, lasting));
            }
        }
    }

    /** A subclass of the application is left as it is. */
    private static HandlerMethodReturnValueHandler remembering(HandlerMethodReturnValueHandler handler) {
        ProcessorSettings settings = handler.getClass() == RequestResponseBodyMethodProcessor.class
                ? ProcessorSettings.of((RequestResponseBodyMethodProcessor) handler)
                : null;
        return settings == null ? handler : new RememberingBodyProcessor(handler, new BodyFormats(settings));
    }

    /** False once the application has changed the list. */
    public boolean areAmong(List<HandlerMethodReturnValueHandler> handlers) {
        return areUnchanged(handlers, all);
    }

    /** Whether a list that the application can change still holds the very objects that it held. */
    @SuppressWarnings("ReferenceEquality") // An equal part in another's place may be set up differently.
    static boolean areUnchanged(List<?> present, List<?> seen) {
        int size = seen.size();
        if (present.size() != size) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            if (present.get(i) != seen.get(i)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the caller stands first, and no other handler can take an async result ahead of it. */
    public boolean callerGetsAll() {
        return callerGetsAll;
    }

    /** The handler that takes a result. */
    public Choice choose(MethodParameter type) {
        for (Choice choice : candidates) {
            if (choice.spring.supportsReturnType(type)) {
                return choice;
            }
        }
        throw new IllegalArgumentException(
                "Unknown return value type: " + type.getParameterType().getName());
    }

    /** As {@link #choose}, for what a route's own method has returned. The route is any object that stands for it. */
    public Choice recall(Object route, MethodParameter type) {
        Question question = new Question(route, type.getParameterType());
        Choice choice = known.get(question);
        if (choice == null) {
            choice = choose(type);
            if (choice.lasting && known.size() < MAX_ENTRIES) {
                known.put(question, choice);
            }
        }
        return choice;
    }
}
