package io.luminova.validation.convert;

import java.util.function.Predicate;
import org.springframework.util.ClassUtils;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.deser.std.StdDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.module.SimpleModule;

/**
 * A value that is not the mapper's to make: a file, a date as its rule read it, or what one of Spring's formatters made of
 * text. It goes through the mapper unchanged.
 */
record ReadyValue(Object value) {
    /** Teaches a mapper to take files, dates and enums so, and the other types that pass the test. */
    static SimpleModule module(Predicate<Class<?>> others) {
        SimpleModule module = new SimpleModule("luminova-values").setDeserializerModifier(new Wrapping(others));
        Scalars.FILES.forEach(type -> addFile(module, type));
        return module;
    }

    private static <T> void addFile(SimpleModule module, Class<T> type) {
        module.addDeserializer(type, new StdDeserializer<T>(type) {
            @Override
            public T deserialize(JsonParser parser, DeserializationContext context) {
                return type.cast(
                        isReady(parser) ? parser.getEmbeddedObject() : context.handleUnexpectedToken(type, parser));
            }
        });
    }

    private static boolean isReady(JsonParser parser) {
        return parser.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT);
    }

    private static final class Wrapping extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1L;

        private final transient Predicate<Class<?>> others;

        Wrapping(Predicate<Class<?>> others) {
            this.others = others;
        }

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> usual) {
            Class<?> type = bean.getBeanClass();
            // Text and primitives are written as JSON has them.
            boolean written = type.isAssignableFrom(String.class) || ClassUtils.isPrimitiveOrWrapper(type);
            return !written && (Scalars.isDate(type) || others.test(type)) ? new Taking(usual) : usual;
        }

        @Override
        public ValueDeserializer<?> modifyEnumDeserializer(
                DeserializationConfig config,
                JavaType type,
                BeanDescription.Supplier bean,
                ValueDeserializer<?> usual) {
            return new Taking(usual);
        }
    }

    private static final class Taking extends DelegatingDeserializer {
        Taking(ValueDeserializer<?> usual) {
            super(usual);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
            return new Taking(usual);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            return isReady(parser) ? parser.getEmbeddedObject() : super.deserialize(parser, context);
        }

        @Override
        public Object deserializeWithType(JsonParser parser, DeserializationContext context, TypeDeserializer types) {
            return isReady(parser) ? parser.getEmbeddedObject() : super.deserializeWithType(parser, context, types);
        }
    }
}
