package io.luminova.web.invoke;

import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncTask;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/**
 * Recognizes result types that Spring writes later, such as a {@code Callable}. The start-up checks refuse them on all
 * but routes.
 */
public final class AsyncResults {
    private static final List<Class<?>> TYPES = List.of(
            Callable.class,
            CompletionStage.class,
            DeferredResult.class,
            WebAsyncTask.class,
            ResponseBodyEmitter.class,
            StreamingResponseBody.class);

    private AsyncResults() {}

    /** Whether the method returns one, by itself or as the body of an entity. */
    public static boolean comeFrom(Method method) {
        ResolvableType result = ResolvableType.forMethodReturnType(method);
        Class<?> type = HttpEntity.class.isAssignableFrom(method.getReturnType())
                ? result.as(HttpEntity.class).getGeneric().toClass()
                : method.getReturnType();
        return includes(type);
    }

    public static boolean includes(Class<?> type) {
        return TYPES.stream().anyMatch(async -> async.isAssignableFrom(type))
                || ReactiveAdapterRegistry.getSharedInstance().getAdapter(type) != null;
    }
}
