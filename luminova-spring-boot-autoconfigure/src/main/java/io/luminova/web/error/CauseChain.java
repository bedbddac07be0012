package io.luminova.web.error;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** Searches the causes of an exception for classes that may not be on the class path. */
final class CauseChain {
    private CauseChain() {}

    static boolean includes(Exception exception, Set<String> classNames) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable cause = exception; cause != null && seen.add(cause); cause = cause.getCause()) {
            for (Class<?> type = cause.getClass(); type != null; type = type.getSuperclass()) {
                if (classNames.contains(type.getName())) {
                    return true;
                }
            }
        }
        return false;
    }
}
