package io.luminova.routing.pattern;

import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One form that the paths of a pattern take, as fixed text and variables. Tools that describe routes read it. */
public record PathTemplate(List<Part> parts) {

    private static final Pattern NOT_IN_TEMPLATE = Pattern.compile("[\\p{Cntrl} \"#%*;<>?\\[\\\\\\]^`{|}]");

    /** A piece of a template. */
    public sealed interface Part {}

    /** Decoded text. */
    public record Literal(String text) implements Part {}

    /**
     * A stretch of the path that varies.
     *
     * @param capture its index among the pattern's captures, or -1 if nothing captures it
     * @param type the built-in placeholder, if it is one
     * @param regex what it matches, with "." standing for any character; null if that depends on the rest of the pattern
     * @param choices all that it matches, if that is a list of words, and otherwise empty
     * @param spans whether it can hold slashes
     */
    public record Variable(
            int capture,
            @Nullable Placeholder type,
            @Nullable String regex,
            List<String> choices,
            boolean spans) implements Part {}

    /** One template for each way of taking or leaving the optional parts, the fullest first. */
    public static List<PathTemplate> of(RoutePattern pattern) {
        return TemplateExpander.expand(pattern.expr());
    }

    public List<Variable> variables() {
        return parts.stream()
                .filter(Variable.class::isInstance)
                .map(Variable.class::cast)
                .toList();
    }

    /** As a URI template, given a name for each variable. */
    public String format(List<String> names) {
        Iterator<String> name = names.iterator();
        StringBuilder path = new StringBuilder();
        for (Part part : parts) {
            path.append(part instanceof Literal literal ? encode(literal.text()) : "{" + name.next() + "}");
        }
        return path.toString();
    }

    private static String encode(String text) {
        return NOT_IN_TEMPLATE.matcher(text).replaceAll(found -> PercentCoding.encode(found.group()));
    }

    /** The same for templates that match the same paths, whatever their captures are called. */
    public String signature() {
        return format(variables().stream()
                .map(variable -> variable.type() == Placeholder.STRING ? "" : String.valueOf(variable.regex()))
                .toList());
    }
}
