package io.luminova.validation.convert;

import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.deser.std.StdDeserializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.module.SimpleModule;

/** Carries a file or a date through the mapper unchanged. */
record PassThroughValue(Object value) implements JacksonSerializable {
    /** Teaches a mapper to take such values. */
    static void register(SimpleModule module) {
        Scalars.FILES.forEach(type -> addFile(module, type));
        module.setDeserializerModifier(new Dates());
    }

    private static <T> void addFile(SimpleModule module, Class<T> type) {
        module.addDeserializer(type, new StdDeserializer<T>(type) {
            @Override
            public T deserialize(JsonParser parser, DeserializationContext context) {
                return type.cast(
                        isReady(parser, type)
                                ? parser.getEmbeddedObject()
                                : context.handleUnexpectedToken(type, parser));
            }
        });
    }

    private static boolean isReady(JsonParser parser, Class<?> type) {
        return parser.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT) && type.isInstance(parser.getEmbeddedObject());
    }

    @Override
    public void serialize(JsonGenerator generator, SerializationContext context) {
        generator.writeEmbeddedObject(value);
    }

    @Override
    public void serializeWithType(JsonGenerator generator, SerializationContext context, TypeSerializer types) {
        serialize(generator, context);
    }

    private static final class Dates extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> usual) {
            Class<?> type = bean.getBeanClass();
            return Scalars.isDate(type) ? new DateDeserializer(usual, type) : usual;
        }
    }

    private static final class DateDeserializer extends DelegatingDeserializer {
        private final Class<?> type;

        DateDeserializer(ValueDeserializer<?> usual, Class<?> type) {
            super(usual);
            this.type = type;
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
            return new DateDeserializer(usual, type);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            return isReady(parser, type) ? parser.getEmbeddedObject() : super.deserialize(parser, context);
        }
    }
}
