package io.luminova.routing.pattern;

import io.luminova.text.BoundedRegex;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Matches a part of a request's path against a user's regular expression, and gives up after a number of steps. */
final class RegexMatcher implements TextMatcher {
    private final BoundedRegex regex;
    private final List<Expr.Group> groups;

    RegexMatcher(Expr expr) {
        try {
            this.regex = new BoundedRegex(Pattern.compile(RegexWriter.named(expr), Pattern.DOTALL));
        } catch (PatternSyntaxException e) {
            throw new RoutePatternException(
                    "The expression \"" + RegexWriter.plain(expr) + "\" is broken: " + e.getDescription() + ".",
                    "Mend it. A back-reference must name an earlier group of its own segment.");
        }
        this.groups = expr.captures();
    }

    @Override
    public boolean match(String text, int start, int end, @Nullable String @Nullable [] captures) {
        Matcher match = regex.match(text.substring(start, end));
        if (match == null) {
            return false;
        }
        if (captures != null) {
            for (Expr.Group group : groups) {
                String value = match.group(RegexWriter.groupName(group.number()));
                captures[group.capture()] = value == null ? null : RoutePath.slice(value, 0, value.length());
            }
        }
        return true;
    }
}
