package io.luminova.web.invoke;

import io.luminova.routing.Segments;
import io.luminova.routing.bind.CaptureBinding;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.http.HttpStatus;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** How one parameter gets its value, worked out at start-up. */
sealed interface Argument {
    @Nullable
    Object resolve(Call call);

    /** A capture, converted. */
    record OfCapture(int index, MethodParameter parameter, TypeDescriptor type, ConversionService conversions)
            implements Argument {
        private static final TypeDescriptor TEXT = TypeDescriptor.valueOf(String.class);

        @Override
        public @Nullable Object resolve(Call call) {
            String text = index == CaptureBinding.MISSING ? null : call.capture(index);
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

    record OfBean(Supplier<Object> bean) implements Argument {
        @Override
        public Object resolve(Call call) {
            return bean.get();
        }
    }

    /** The path's segments, or the error that an error handler is called for. */
    enum OfCall implements Argument {
        SEGMENTS,
        ERROR;

        @Override
        public @Nullable Object resolve(Call call) {
            return this == SEGMENTS ? new Segments(call.path().segments()) : call.error();
        }
    }
}
