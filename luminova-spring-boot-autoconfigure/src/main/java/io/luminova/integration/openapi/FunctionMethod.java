package io.luminova.integration.openapi;

import java.lang.reflect.Method;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerRequest;

/**
 * Presents a lambda route to springdoc as a method of the class that it was written in, which then gives it a tag, a
 * package and annotations.
 */
final class FunctionMethod extends HandlerMethod {
    private static final Method HANDLE = ClassUtils.getMethod(HandlerFunction.class, "handle", ServerRequest.class);

    private final Class<?> owner;

    FunctionMethod(Object function) {
        super(new HandlerMethod(
                function,
                ClassUtils.isLambdaClass(function.getClass())
                        ? HANDLE
                        : ClassUtils.getMostSpecificMethod(HANDLE, ClassUtils.getUserClass(function))));
        this.owner = ownerOf(function.getClass());
    }

    private static Class<?> ownerOf(Class<?> type) {
        if (ClassUtils.isLambdaClass(type)) {
            String name = type.getName();
            return ownerOf(ClassUtils.resolveClassName(
                    name.substring(0, name.lastIndexOf("$$Lambda")), type.getClassLoader()));
        }
        return type.isAnonymousClass() ? ownerOf(type.getEnclosingClass()) : ClassUtils.getUserClass(type);
    }

    @Override
    public Class<?> getBeanType() {
        return owner;
    }
}
