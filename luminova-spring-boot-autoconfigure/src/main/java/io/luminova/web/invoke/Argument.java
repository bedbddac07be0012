package io.luminova.web.invoke;

import io.luminova.routing.Segments;
import io.luminova.routing.bind.CaptureBinding;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.http.HttpStatus;
import org.springframework.util.Assert;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/**
 * How one parameter of a route, middleware or error handler gets its value. It is planned at start-up, and resolved for
 * each request.
 */
sealed interface Argument {
    @Nullable
    Object resolve(Call call, NativeWebRequest request);

    /** A capture, converted. */
    record OfCapture(int index, MethodParameter parameter, TypeDescriptor type, ConversionService conversions)
            implements Argument {
        private static final TypeDescriptor TEXT = TypeDescriptor.valueOf(String.class);

        @Override
        public @Nullable Object resolve(Call call, NativeWebRequest request) {
            return resolve(call);
        }

        @Nullable
        Object resolve(Call call) {
            return convert(index == CaptureBinding.MISSING ? null : call.capture(index));
        }

        @Nullable
        Object convert(@Nullable String text) {
            if (text == null && type.isPrimitive()) {
                // Only Kotlin gets here, and Spring takes null as the sign to use the default value.
                return null;
            }
            try {
                Object value = conversions.convert(text, TEXT, type);
                // A converter that looks an entity up has found none.
                if (value == null
                        && text != null
                        && !text.isEmpty()
                        && !parameter.isOptional()
                        && !CaptureBinding.isSimple(parameter)) {
                    throw new RoutingException(HttpStatus.NOT_FOUND.value());
                }
                return value;
            } catch (ConversionException e) {
                throw new MethodArgumentTypeMismatchException(
                        text,
                        parameter.nestedIfOptional().getNestedParameterType(),
                        CaptureBinding.nameOf(parameter),
                        parameter,
                        e);
            }
        }
    }

    /** A capture of the handler, for a named guard. */
    record OfNamedCapture(String name, OfCapture conversion) implements Argument {
        @Override
        public @Nullable Object resolve(Call call, NativeWebRequest request) {
            return conversion.convert(call.captureNamed(name));
        }
    }

    /** What follows the colon of a named guard. */
    record OfValue(@Nullable Object value) implements Argument {
        @Override
        public @Nullable Object resolve(Call call, NativeWebRequest request) {
            return value;
        }
    }

    /** What a guard has provided. It is optional for what runs also after a refusal. */
    record OfGuard(MethodParameter parameter, boolean required) implements Argument {
        @Override
        public @Nullable Object resolve(Call call, NativeWebRequest request) {
            Object value = ProvidedValues.find(parameter, request);
            Assert.state(value != null || !required, () -> "No guard has provided a value for " + parameter);
            return wrap(value, parameter);
        }
    }

    /** The method that is to serve the request, if a method does. */
    record OfHandler(MethodParameter parameter) implements Argument {
        @Override
        public @Nullable Object resolve(Call call, NativeWebRequest request) {
            return wrap(call.handlerMethod(), parameter);
        }
    }

    /** The exception that has ended the request, or the first of its causes that has the parameter's type. */
    record OfFailure(MethodParameter parameter) implements Argument {
        @Override
        public @Nullable Object resolve(Call call, NativeWebRequest request) {
            Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
            return wrap(
                    Stream.<Throwable>iterate(call.failure(), Objects::nonNull, Throwable::getCause)
                            .limit(20)
                            .filter(type::isInstance)
                            .findFirst()
                            .orElse(null),
                    parameter);
        }
    }

    static @Nullable Object wrap(@Nullable Object value, MethodParameter parameter) {
        return parameter.getParameterType() == Optional.class ? Optional.ofNullable(value) : value;
    }

    record OfBean(Supplier<Object> bean) implements Argument {
        @Override
        public Object resolve(Call call, NativeWebRequest request) {
            return bean.get();
        }
    }

    /** The path's segments, or the error that an error handler is called for. */
    enum OfCall implements Argument {
        SEGMENTS,
        ERROR;

        @Override
        public @Nullable Object resolve(Call call, NativeWebRequest request) {
            return this == SEGMENTS ? new Segments(call.path().segments()) : call.error();
        }
    }
}
