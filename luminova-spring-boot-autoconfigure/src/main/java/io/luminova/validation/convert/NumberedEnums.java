package io.luminova.validation.convert;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.luminova.validation.rule.value.Values;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.jdk.EnumDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;

/** Reads a number as an enum's position only where {@link JsonFormat} asks for that. Elsewhere the mapper refuses it. */
final class NumberedEnums extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public ValueDeserializer<?> modifyEnumDeserializer(
            DeserializationConfig config, JavaType type, BeanDescription.Supplier bean, ValueDeserializer<?> usual) {
        JsonFormat format = type.getRawClass().getAnnotation(JsonFormat.class);
        ValueDeserializer<?> inner = usual instanceof DelegatingDeserializer wrapper ? wrapper.getDelegatee() : usual;
        return inner instanceof EnumDeserializer && bean.get().findJsonValueAccessor() == null
                ? new ByPosition(usual, format != null && format.shape().isNumeric())
                : usual;
    }

    private static final class ByPosition extends DelegatingDeserializer {
        private final boolean asked;

        ByPosition(ValueDeserializer<?> usual, boolean asked) {
            super(usual);
            this.asked = asked;
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
            return new ByPosition(usual, asked);
        }

        @Override
        public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
            JsonFormat.Value format = findFormatOverrides(context, property, handledType());
            ValueDeserializer<?> usual = getDelegatee().createContextual(context, property);
            return asked || (format != null && format.getShape().isNumeric()) ? new ByPosition(usual, true) : usual;
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            Object[] constants = handledType().getEnumConstants();
            int position = asked ? Values.index(parser.getValueAsString("")) : -1;
            return position >= 0 && position < constants.length
                    ? constants[position]
                    : super.deserialize(parser, context);
        }
    }
}
