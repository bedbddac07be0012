package io.luminova.routing.pattern;

import io.luminova.routing.pattern.Expr.Anchor;
import io.luminova.routing.pattern.Expr.BackReference;
import io.luminova.routing.pattern.Expr.CharClass;
import io.luminova.routing.pattern.Expr.Chars;
import io.luminova.routing.pattern.Expr.Choice;
import io.luminova.routing.pattern.Expr.Flags;
import io.luminova.routing.pattern.Expr.Group;
import io.luminova.routing.pattern.Expr.Omissible;
import io.luminova.routing.pattern.Expr.Repeat;
import io.luminova.routing.pattern.Expr.Sequence;
import io.luminova.routing.pattern.Expr.Special;
import io.luminova.routing.pattern.Expr.Text;
import io.luminova.routing.pattern.PathTemplate.Literal;
import io.luminova.routing.pattern.PathTemplate.Part;
import io.luminova.routing.pattern.PathTemplate.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the forms of a pattern for {@code PathTemplate}, one for each way to take its optional parts and alternatives.
 */
final class TemplateExpander {
    /** Each optional part doubles the number of forms. */
    private static final int MAX_FORMS = 64;

    private static final Text SLASH = new Text("/");
    private static final List<List<Part>> NOTHING = List.of(List.of());

    /** Flags change what all later parts match. */
    private final boolean flagged;

    private TemplateExpander(boolean flagged) {
        this.flagged = flagged;
    }

    static List<PathTemplate> expand(Expr pattern) {
        Map<String, PathTemplate> templates = new LinkedHashMap<>();
        for (List<Part> form : new TemplateExpander(contains(pattern, TemplateExpander::setsFlags)).forms(pattern)) {
            PathTemplate template = tidy(form);
            if (template.parts().stream()
                    .noneMatch(part ->
                            part instanceof Literal literal && literal.text().contains("//"))) {
                templates.putIfAbsent(template.signature(), template);
            }
        }
        return List.copyOf(templates.values());
    }

    private List<List<Part>> forms(Expr expr) {
        if (expr instanceof Text text) {
            return List.of(List.of(new Literal(text.text())));
        } else if (expr instanceof Sequence sequence) {
            return sequence.parts().stream().map(this::forms).reduce(NOTHING, TemplateExpander::product);
        } else if (expr instanceof Choice choice) {
            return choice.options().stream()
                    .flatMap(option -> forms(option).stream())
                    .toList();
        } else if (expr instanceof Omissible omissible) {
            return orNothing(forms(omissible.group()));
        } else if (expr instanceof Group group) {
            return List.of(variable(group.capture(), group.type(), group.body()));
        } else if (expr instanceof Repeat repeat && repeat.min() <= 1 && !isCharacter(repeat.body())) {
            return repeat.min() == 0 ? orNothing(forms(repeat.body())) : forms(repeat.body());
        } else if (expr instanceof Special special) {
            return special.isLookaround() ? NOTHING : forms(special.body());
        }
        return expr instanceof Flags || expr instanceof Anchor ? NOTHING : List.of(variable(-1, null, expr));
    }

    /** A group such as {@code (/\d+)} gives its slash to the template, since a client would encode one in a value. */
    private List<Part> variable(int capture, @Nullable Placeholder type, Expr body) {
        Expr rest = afterSlash(body);
        Expr value = rest != null ? rest : body;
        boolean standsAlone = !(flagged && type == null)
                && !contains(
                        value,
                        part -> part instanceof Special || part instanceof Anchor || part instanceof BackReference);
        Variable variable = new Variable(
                capture,
                type,
                standsAlone ? RegexWriter.plain(value) : null,
                standsAlone ? words(value) : List.of(),
                value.spans());
        return rest != null ? List.of(new Literal("/"), variable) : List.of(variable);
    }

    /** What follows the slash that every match starts with, or null if there is no such slash. */
    private static @Nullable Expr afterSlash(Expr expr) {
        if (expr instanceof Sequence sequence
                && sequence.parts().size() > 1
                && sequence.parts().get(0).equals(SLASH)) {
            List<Expr> rest = sequence.parts().subList(1, sequence.parts().size());
            return rest.size() == 1 ? rest.get(0) : new Sequence(rest);
        } else if (expr instanceof Choice choice) {
            List<Expr> rests = choice.options().stream()
                    .map(TemplateExpander::afterSlash)
                    .filter(Objects::nonNull)
                    .toList();
            return rests.size() == choice.options().size() ? new Choice(rests) : null;
        }
        return null;
    }

    private static List<String> words(Expr expr) {
        List<Expr> options = expr instanceof Choice choice ? choice.options() : List.of(expr);
        return options.stream().allMatch(Text.class::isInstance)
                ? options.stream()
                        .map(option -> ((Text) option).text())
                        .distinct()
                        .toList()
                : List.of();
    }

    /** With a leading slash and no final one, and with neighbours of one kind joined. */
    private static PathTemplate tidy(List<Part> form) {
        Deque<Part> parts = new ArrayDeque<>();
        for (Part part : form) {
            if (part instanceof Literal next && parts.peekLast() instanceof Literal last) {
                parts.removeLast();
                parts.add(new Literal(last.text() + next.text()));
            } else if (part instanceof Variable next
                    && parts.peekLast() instanceof Variable last
                    && next.capture() < 0
                    && last.capture() < 0) {
                parts.removeLast();
                String regex = last.regex() == null || next.regex() == null ? null : last.regex() + next.regex();
                parts.add(new Variable(-1, null, regex, List.of(), last.spans() || next.spans()));
            } else {
                parts.add(part);
            }
        }
        if (parts.peekLast() instanceof Literal last && last.text().endsWith("/")) {
            parts.removeLast();
            parts.add(new Literal(last.text().substring(0, last.text().length() - 1)));
        }
        if (parts.peekFirst() instanceof Variable first) {
            // Its expression matches the leading slash too, so it does not describe what follows that slash.
            parts.removeFirst();
            parts.addFirst(new Variable(first.capture(), null, null, List.of(), true));
        }
        if (!(parts.peekFirst() instanceof Literal first && first.text().startsWith("/"))) {
            parts.addFirst(new Literal("/"));
        }
        return new PathTemplate(List.copyOf(parts));
    }

    private static List<List<Part>> product(List<List<Part>> heads, List<List<Part>> tails) {
        return heads.stream()
                .flatMap(head -> tails.stream()
                        .map(tail -> Stream.concat(head.stream(), tail.stream()).toList()))
                .limit(MAX_FORMS)
                .toList();
    }

    private static List<List<Part>> orNothing(List<List<Part>> forms) {
        return Stream.concat(forms.stream(), NOTHING.stream()).toList();
    }

    private static boolean isCharacter(Expr expr) {
        return expr instanceof Chars || expr instanceof CharClass;
    }

    private static boolean setsFlags(Expr expr) {
        return expr instanceof Flags
                || (expr instanceof Special special && special.opening().endsWith(":"));
    }

    private static boolean contains(Expr expr, Predicate<Expr> test) {
        return test.test(expr) || expr.children().stream().anyMatch(child -> contains(child, test));
    }
}
