package io.luminova.routing.pattern;

import org.jspecify.annotations.Nullable;

/**
 * Matches a part of a request's path against one segment of a pattern. {@code SegmentCompiler} chooses the
 * implementation.
 */
interface TextMatcher {
    /** Tells whether the text from start to end matches, and if so fills in the captures, where they are wanted. */
    boolean match(String text, int start, int end, @Nullable String @Nullable [] captures);
}
