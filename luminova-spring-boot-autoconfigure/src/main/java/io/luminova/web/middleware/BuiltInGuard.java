package io.luminova.web.middleware;

import io.luminova.web.invoke.GuardSite;
import java.util.List;

/** The guard {@code throttle}, as a lazy bean. No class of {@code web.throttle} is loaded until something uses it. */
public interface BuiltInGuard {

    /**
     * Makes the step for one use, at start-up.
     *
     * @param owner names the handler or the context, alike on every instance of the application
     * @throws IllegalArgumentException if the arguments are wrong, with a sentence that says how
     */
    GuardStep prepare(List<String> arguments, String owner, GuardSite site);
}
