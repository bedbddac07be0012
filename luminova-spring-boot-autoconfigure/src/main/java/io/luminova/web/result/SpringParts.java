package io.luminova.web.result;

import java.util.List;

/** Tells which of Spring MVC's exchangeable parts can be relied on to decide the same way each time. */
final class SpringParts {
    private SpringParts() {}

    /** Spring's own decide by types alone. One of the application may look at the current request or user. */
    static boolean decidesByTypes(Object part) {
        return part.getClass().getName().startsWith("org.springframework.");
    }

    /** Whether a list that the application can change still holds the very objects that it held. */
    @SuppressWarnings("ReferenceEquality") // An equal part in another's place may be set up differently.
    static boolean areUnchanged(List<?> present, List<?> seen) {
        int size = seen.size();
        if (present.size() != size) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            if (present.get(i) != seen.get(i)) {
                return false;
            }
        }
        return true;
    }
}
