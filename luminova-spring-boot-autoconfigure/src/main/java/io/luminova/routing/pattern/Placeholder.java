package io.luminova.routing.pattern;

import static io.luminova.routing.pattern.Expr.UNBOUNDED;
import static io.luminova.routing.pattern.Expr.repeat;
import static io.luminova.routing.pattern.Expr.sequence;

import io.luminova.routing.pattern.Expr.Chars;
import io.luminova.routing.pattern.Expr.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The built-in placeholders, such as {@code (:int)}, and what each matches. They are listed narrowest first. */
@SuppressWarnings("ImmutableEnumChecker") // The syntax tree and the list of names are immutable.
public enum Placeholder {
    UUID(Rank.UUID, sequence(hex(8), dash(), hex(4), dash(), hex(4), dash(), hex(4), dash(), hex(12)), "uuid"),
    INT(Rank.INT, some(Chars.DIGIT), "int", "integer"),
    FLOAT(Rank.FLOAT, sequence(repeat(Chars.SIGN, 0, 1), some(Chars.DIGIT), fraction()), "float"),
    VERSION(Rank.VERSION, sequence(some(Chars.DIGIT), some(fraction())), "version"),
    NUMBER(
            Rank.NUMBER,
            sequence(repeat(Chars.SIGN, 0, 1), some(Chars.DIGIT), repeat(fraction(), 0, 1)),
            "number",
            "double"),
    ALPHABET(Rank.ALPHABET, some(Chars.LETTER), "alphabet"),
    ALPHANUMERIC(Rank.ALPHANUMERIC, some(Chars.LETTER_OR_DIGIT), "alphanumeric"),
    USERNAME(Rank.USERNAME, some(Chars.USERNAME), "username"),
    STRING(Rank.STRING, some(Chars.NOT_SLASH), "string", "value"),
    MIXED(Rank.OPTIONAL, repeat(Chars.NOT_SLASH, 0, UNBOUNDED), "mixed"),
    PATH(Rank.CATCH_ALL, sequence(some(Chars.NOT_SLASH), some(sequence(new Text("/"), some(Chars.NOT_SLASH)))), "path"),
    ANY(Rank.CATCH_ALL, repeat(Chars.ANY, 0, UNBOUNDED), "any"),
    ROOT(Rank.CATCH_ALL, repeat(Chars.ANY, 0, UNBOUNDED), "root", "base");

    final Rank rank;
    final Expr shape;
    final List<String> names;

    Placeholder(Rank rank, Expr shape, String... names) {
        this.rank = rank;
        this.shape = shape;
        this.names = List.of(names);
    }

    static @Nullable Placeholder named(String name) {
        for (Placeholder placeholder : values()) {
            if (placeholder.names.contains(name)) {
                return placeholder;
            }
        }
        return null;
    }

    private static Expr some(Expr body) {
        return repeat(body, 1, UNBOUNDED);
    }

    private static Expr fraction() {
        return sequence(new Text("."), some(Chars.DIGIT));
    }

    private static Expr hex(int count) {
        return repeat(Chars.HEX, count, count);
    }

    private static Expr dash() {
        return new Text("-");
    }
}
