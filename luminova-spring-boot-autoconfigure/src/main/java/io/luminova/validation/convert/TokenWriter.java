package io.luminova.validation.convert;

import io.luminova.validation.rule.syntax.DateText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.json.JsonMapper;

/**
 * Writes the accepted input as the tokens that the mapper reads, under the mapper's names. It uses no serializer for what
 * a client has sent, so none of the application's can round a number or drop a null.
 *
 * @param asText whether the tokens become JSON text, which cannot carry a {@link ReadyValue}
 */
record TokenWriter(JsonGenerator out, JsonMapper mapper, boolean asText) {
    /** Writes the value of an entry. */
    void write(SentNode node, int at) {
        Object value = node.bound(at);
        Shape shape = node.shape(at);
        if (asText && value instanceof ReadyValue ready) {
            write(shape != null && shape.hasFormat() ? node.sent(at) : inIso(ready.value()));
        } else {
            write(value);
        }
    }

    private static Object inIso(Object value) {
        if (value instanceof Date old && !(value instanceof java.sql.Date)) {
            return old.toInstant().toString();
        }
        return value instanceof Calendar calendar ? calendar.toInstant().toString() : value.toString();
    }

    void write(@Nullable Object value) {
        if (value instanceof String text) {
            out.writeString(text);
        } else if (value == null || value == SentNode.LEFT_OUT) {
            out.writeNull();
        } else if (value instanceof Number number) {
            writeNumber(number);
        } else if (value instanceof SentNode node) {
            writeNode(node);
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else if (value instanceof DateText date) {
            out.writeString(date.text());
        } else if (value instanceof ReadyValue || Scalars.isFile(value)) {
            out.writeEmbeddedObject(value instanceof ReadyValue ready ? ready.value() : value);
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            map.forEach((key, part) -> {
                out.writeName(String.valueOf(key));
                write(part);
            });
            out.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            items.forEach(this::write);
            out.writeEndArray();
        } else {
            // No request holds such a value. It was given to Input.of, or put in by the application's advice.
            mapper.writer().withoutRootName().writeValue(out, value);
        }
    }

    private void writeNumber(Number number) {
        if (number instanceof Integer || number instanceof Short || number instanceof Byte) {
            out.writeNumber(number.intValue());
        } else if (number instanceof Long) {
            out.writeNumber(number.longValue());
        } else if (number instanceof BigInteger whole) {
            out.writeNumber(whole);
        } else if (number instanceof BigDecimal decimal) {
            // As text, which each deserializer reads as it would in the body.
            out.writeNumber(WrittenDecimal.textOf(decimal));
        } else if (number instanceof Float) {
            out.writeNumber(number.floatValue());
        } else {
            out.writeNumber(number.doubleValue());
        }
    }

    private void writeNode(SentNode node) {
        SentNode.Details details = node.details();
        Subtypes.Wrapper wrapper = details == null ? null : details.wrapper();
        if (node.kind() == Shape.Kind.LIST) {
            out.writeStartArray();
            for (int at = 0; at < node.size(); at++) {
                write(node, at);
            }
            out.writeEndArray();
        } else if (wrapper == null) {
            writeObject(node);
        } else if (wrapper.array()) {
            out.writeStartArray().writeString(wrapper.id());
            writeObject(node);
            out.writeEndArray();
        } else {
            out.writeStartObject().writeName(wrapper.id());
            writeObject(node);
            out.writeEndObject();
        }
    }

    private void writeObject(SentNode node) {
        out.writeStartObject();
        writeEntries(node);
        out.writeEndObject();
    }

    private void writeEntries(SentNode node) {
        for (int at = 0; at < node.size(); at++) {
            Shape shape = node.kind() == Shape.Kind.OBJECT ? node.shape(at) : null;
            if (shape != null && shape.isUnwrapped() && node.bound(at) instanceof SentNode inner) {
                writeEntries(inner);
            } else if (node.bound(at) != SentNode.LEFT_OUT) {
                out.writeName(shape == null ? node.key(at) : shape.name());
                write(node, at);
            }
        }
    }
}
