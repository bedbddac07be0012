package io.luminova.web.request;

import org.jspecify.annotations.Nullable;

/**
 * Gives a route's captures by name, also by that of the parameter which a capture fills. Named guards and rules read
 * captures through it.
 */
public interface NamedCaptures {
    /** Null if the route has no such capture, or the path left it out. */
    @Nullable
    String captureNamed(String name);
}
