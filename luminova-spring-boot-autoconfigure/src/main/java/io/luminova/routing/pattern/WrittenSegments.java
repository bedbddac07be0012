package io.luminova.routing.pattern;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts the text of a pattern at its slashes without compiling it, for commands' patterns and for explaining a match.
 */
public final class WrittenSegments {
    private WrittenSegments() {}

    /** The texts between those slashes that lie in no group, braces or character class. Empty ones are left out. */
    public static List<String> of(String pattern) {
        List<String> segments = new ArrayList<>();
        int depth = 0;
        boolean inClass = false;
        int start = 0;
        for (int i = 0; i < pattern.length(); i++) {
            char c = pattern.charAt(i);
            if (c == '\\') {
                i++;
            } else if (inClass || c == '[') {
                inClass = c != ']';
            } else if (c == '(' || c == '{') {
                depth++;
            } else if (c == ')' || c == '}') {
                depth--;
            } else if (c == '/' && depth == 0) {
                segments.add(pattern.substring(start, i));
                start = i + 1;
            }
        }
        segments.add(pattern.substring(start));
        return segments.stream().filter(segment -> !segment.isEmpty()).toList();
    }
}
