package io.luminova.web.request;

import org.jspecify.annotations.Nullable;

/** URI variables that also know a capture by the name of the parameter that it fills. */
public interface NamedCaptures {
    /** Null if the route has no such capture, or the path left it out. */
    @Nullable
    String captureNamed(String name);
}
