package io.luminova.validation.convert;

import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.Violation;
import io.luminova.validation.bridge.InputMessages;
import io.luminova.validation.rule.engine.SentVerdicts;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Values;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.PropertyBindingException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.util.TokenBuffer;

/**
 * The way of one input into one object. The constructor gives each key its property, {@link #judge} runs the rules that
 * must see what was sent, and {@link #bind} has the mapper make the object of all that fits. Not thread-safe.
 */
public final class Conversion {
    /** The rule that a value breaks which does not fit its property. */
    public static final String TYPE = "type";

    /** The rule that a key breaks which is no property, where the mapper is set to refuse that. */
    public static final String UNKNOWN = "unknown";

    /** The rule that two names for one property break, if their values differ. */
    static final String AMBIGUOUS = "ambiguous";

    /** A constructor that throws stops the mapper, and so costs another pass. This many values may be gone over in all. */
    private static final int MAX_EFFORT = 2_000_000;

    /** A value that the object does not hold, by the client's name for it, by Java's, and by its place in the input. */
    @SuppressWarnings("ArrayRecordComponent") // Only sorted by.
    public record Fault(String field, String javaPath, String rule, int[] order) {}

    private final BindingTarget target;
    private final int limit;
    private final SentNode top;
    private final long weight;
    private final List<Fault> faults = new ArrayList<>(0);
    private final List<List<String>> zeros = new ArrayList<>(0);
    private @Nullable DeserializationContext context;
    private @Nullable JacksonException cause;

    /**
     * @param field the value's name, or empty for the whole input
     * @param named the fields that a rule set names
     * @param classRules the rules on a class's properties, by Java name
     */
    Conversion(
            InputConverter converter,
            BindingTarget target,
            Object value,
            String field,
            InputSource source,
            RuleTree named,
            Function<Class<?>, RuleTree> classRules) {
        this.target = target;
        this.limit = converter.maxFaults();
        this.top = SentNode.around(field, target.shape());
        InputFitter fitter = new InputFitter(
                this, target.mapper(), source, target.refusesUnknown(), classRules, converter.uploads());
        fitter.fit(top, value, named.parts().isEmpty() ? List.of() : List.of(named), null);
        this.weight = fitter.weight();
    }

    /** The values that do not fit. The list is complete after {@link #bind}. */
    public List<Fault> faults() {
        if (faults.size() > 1) {
            faults.sort(Comparator.comparing(Fault::order, Arrays::compare));
        }
        return faults;
    }

    /** The keys that lead to each empty value for which a primitive number stays zero. */
    public List<List<String>> zeros() {
        return zeros;
    }

    /** The faults, as a client is told them. */
    public List<Violation> violations(InputMessages messages) {
        return faults().stream()
                .map(fault -> new Violation(fault.field(), fault.rule(), messages.of(fault.rule(), fault.field())))
                .toList();
    }

    /** Reports the first violations, and keeps the mapper's first complaint for the log. */
    public ValidationFailedException failure(List<Violation> violations) {
        ValidationFailedException failed =
                new ValidationFailedException(violations.subList(0, Math.min(violations.size(), limit)));
        if (cause != null) {
            failed.addSuppressed(cause);
        }
        return failed;
    }

    /** What the client calls the object's properties. */
    public ClientNames names() {
        return new ClientNames(top);
    }

    /** Runs the rules whose verdict binding would change, on each object that Jakarta will validate. */
    public SentVerdicts judge(ClassRules.Source rules, List<Class<?>> groups) {
        SentVerdicts verdicts = new SentVerdicts(this::wordFor, limit);
        new SentJudge(this, rules, verdicts).visit(top, 0, groups, RuleTree.EMPTY);
        return verdicts;
    }

    /** The object, made without the faulty values. Null if it could not be made. */
    public @Nullable Object bind() {
        return bind(() -> target.reader().readValue(tokensOf(writer -> writer.write(top, 0))));
    }

    /** Like {@link #bind()}, for a message converter with reading code of its own, which takes JSON text. */
    public @Nullable Object bindText(Function<byte[], @Nullable Object> converter) {
        return bind(() -> {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            String root = target.rootName();
            try (JsonGenerator out = JsonMapper.shared().createGenerator(text)) {
                if (root != null) {
                    // Closing the generator ends this object.
                    out.writeStartObject().writeName(root);
                }
                new TokenWriter(out, target.mapper().mapper(), true).write(top, 0);
            }
            return converter.apply(text.toByteArray());
        });
    }

    private @Nullable Object bind(Supplier<@Nullable Object> mapper) {
        for (long passes = Math.min(2L * limit, 2 + MAX_EFFORT / weight); passes > 0; passes--) {
            try {
                return top.bound(0) == SentNode.LEFT_OUT ? null : mapper.get();
            } catch (InvalidDefinitionException applicationFault) {
                throw applicationFault;
            } catch (JacksonException unfit) {
                boolean first = cause == null;
                cause = first ? unfit : cause;
                if ((!(first && refuseUnreadable(top)) && !takeOut(unfit)) || faults.size() >= limit) {
                    break;
                }
            }
        }
        return null;
    }

    /** The mapper stops at the first fault, so each single value is now read by itself. True if one is refused. */
    private boolean refuseUnreadable(SentNode node) {
        boolean found = false;
        for (int at = 0; at < node.size() && faults.size() < limit; at++) {
            Shape shape = node.shape(at);
            Object value = node.bound(at);
            if (value instanceof SentNode child) {
                found |= refuseUnreadable(child);
            } else if (shape != null
                    && value != null
                    && value != SentNode.LEFT_OUT
                    && read(shape, value) == Scalars.UNFIT) {
                refuse(node, at, TYPE);
                found = true;
            }
        }
        return found;
    }

    /** Notes the fault at the end of the mapper's path, and leaves the value out. False if nothing is left then. */
    private boolean takeOut(JacksonException unfit) {
        SentNode node = top;
        int at = 0;
        for (JacksonException.Reference step : unfit.getPath()) {
            SentNode inner = node.bound(at) instanceof SentNode child ? ownerOf(child, step.getPropertyName()) : null;
            int next = inner == null ? -1 : positionOf(inner, step);
            if (inner != null && next < 0 && step.getPropertyName() != null) {
                refuseMissing(inner, step.getPropertyName());
            }
            if (inner == null || next < 0) {
                break;
            }
            node = inner;
            at = next;
        }
        refuse(node, at, unfit instanceof PropertyBindingException && node.shape(at) == null ? UNKNOWN : TYPE);
        return !node.equals(top);
    }

    /** The object itself, or the unwrapped one within it that has the property. */
    private static SentNode ownerOf(SentNode object, @Nullable String name) {
        SentNode.Details details = object.details();
        for (Shape inner : details == null || name == null
                ? List.<Shape>of()
                : details.properties().unwrapped()) {
            int at = object.positionOf(inner);
            SentNode child = at < 0 ? null : object.child(at);
            if (child != null && inner.tables().get(0).findWithin(Objects.requireNonNull(name)) != null) {
                return ownerOf(child, name);
            }
        }
        return object;
    }

    private static int positionOf(SentNode node, JacksonException.Reference step) {
        if (node.kind() == Shape.Kind.LIST) {
            return step.getIndex() < node.size() ? step.getIndex() : -1;
        }
        for (int at = 0; at < node.size(); at++) {
            Shape shape = node.kind() == Shape.Kind.OBJECT ? node.shape(at) : null;
            if ((shape == null ? node.key(at) : shape.name()).equals(step.getPropertyName())
                    && node.bound(at) != SentNode.LEFT_OUT) {
                return at;
            }
        }
        return -1;
    }

    /** The mapper misses a property. If that was left out for a fault, the fault has been noted. */
    private void refuseMissing(SentNode object, String name) {
        SentNode.Details details = object.details();
        Shape property = details == null ? null : details.properties().named(name);
        if (property != null && object.positionOf(property) < 0) {
            String javaPath = FieldPath.join(object.javaPath(), property.javaName(), false);
            note(new Fault(names().nameOf(javaPath), javaPath, "required", object.order(object.size())));
            object.markFaulty();
        }
    }

    /** Leaves a value out and notes the fault, unless one within the value is its cause. */
    void refuse(SentNode node, int at, String rule) {
        if (node.leaveOut(at) && faults.size() < limit) {
            note(new Fault(node.path(at), node.javaPath(at), rule, node.order(at)));
        }
    }

    private void note(Fault fault) {
        if (faults.size() < limit) {
            faults.add(fault);
        }
    }

    void noteZero(SentNode node, int at) {
        zeros.add(node.keys(at));
    }

    /** The Java values of the top-level properties that can be made one by one, for when there is no object. */
    public Map<String, @Nullable Object> properties() {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        SentNode object = top.child(0);
        SentNode.Details details = object == null ? null : object.details();
        for (Shape property :
                details == null ? List.<Shape>of() : details.properties().all()) {
            int at = Objects.requireNonNull(object).positionOf(property);
            Object value = at < 0 ? null : read(property, object.bound(at));
            if (value != Scalars.UNFIT && value != Values.ABSENT && !property.isUnwrapped()) {
                values.put(property.javaName(), value);
            }
        }
        return values;
    }

    /**
     * What the mapper makes of one value, or {@link Scalars#UNFIT}. It is {@link Values#ABSENT} where the mapper needs
     * the whole object to tell.
     */
    @Nullable
    Object read(Shape shape, @Nullable Object value) {
        if (value == null
                || value == SentNode.LEFT_OUT
                || (Scalars.needsNoFitting(value, shape.rawType()) && value instanceof String)) {
            return value == SentNode.LEFT_OUT ? null : value;
        }
        ValueDeserializer<?> deserializer = shape.deserializer(context());
        if (deserializer == null) {
            return Values.ABSENT;
        }
        try (JsonParser parser = tokensOf(writer -> writer.write(value)).asParserOnFirstToken(context())) {
            return deserializer.deserialize(parser, context());
        } catch (RuntimeException unfit) {
            // Within an object, the mapper too takes any exception for a fault of the input.
            return Scalars.UNFIT;
        }
    }

    boolean canRead(Shape shape, String text) {
        Object value = read(shape, text);
        return value != Scalars.UNFIT && value != Values.ABSENT;
    }

    /** Gives what a map's key becomes, or {@link Scalars#UNFIT}. Null if keys stay text. */
    @Nullable
    Function<String, Object> keyReader(Shape map) {
        JavaType type = map.type().getKeyType();
        if (type.isTypeOrSuperTypeOf(String.class) && type.getValueHandler() == null) {
            return null;
        }
        KeyDeserializer keys = type.getValueHandler() instanceof KeyDeserializer own
                ? own
                : context().findKeyDeserializer(type, null);
        return key -> {
            try {
                return Objects.requireNonNullElse(keys.deserializeKey(key, context()), key);
            } catch (RuntimeException unfit) {
                return Scalars.UNFIT;
            }
        };
    }

    /** What a client sends for a Java value, such as the JSON name of an enum's constant. */
    private Object wordFor(Object value) {
        try {
            JsonNode word = target.mapper().mapper().writer().withoutRootName().valueToTree(value);
            return word.isString() ? word.asString() : word.isNumber() ? word.numberValue() : value;
        } catch (JacksonException unwritable) {
            return value;
        }
    }

    private TokenBuffer tokensOf(Consumer<TokenWriter> content) {
        TokenBuffer tokens = TokenBuffer.forGeneration();
        content.accept(new TokenWriter(tokens, target.mapper().mapper(), false));
        return tokens;
    }

    private DeserializationContext context() {
        if (context == null) {
            context = InputMapper.contextOf(target.reader());
        }
        return context;
    }
}
