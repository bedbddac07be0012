package io.luminova.routing;

import java.util.List;

/**
 * The decoded segments of the path inside the application. A route takes them as a parameter. A segment that is not
 * there reads as empty text.
 *
 * <pre>{@code
 * @GetRoute("/docs/(:root)")
 * String page(Segments path) {
 *     return path.previous() + ": " + path.current(); // "guide: install" for /docs/guide/install
 * }
 * }</pre>
 *
 * @param segments all of them, from the left
 * @see Routes#getSegment
 */
public record Segments(List<String> segments) {
    public Segments {
        segments = List.copyOf(segments);
    }

    /** The segment at a position, counting from 0. */
    public String index(int index) {
        return index >= 0 && index < segments.size() ? segments.get(index) : "";
    }

    /** The first segment. */
    public String prefix() {
        return index(0);
    }

    /** The last segment. */
    public String current() {
        return index(segments.size() - 1);
    }

    /** The last segment but one. */
    public String previous() {
        return index(segments.size() - 2);
    }
}
