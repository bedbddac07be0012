package io.luminova.validation.bridge;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call of a Jakarta validator on a request's input. Jakarta tells a constraint nothing of the call that it is part
 * of, and keeps every violation, so a body of many bad items would fill the heap.
 */
public final class ValidationScope {
    private static final ThreadLocal<@Nullable ValidationScope> CURRENT = new ThreadLocal<>();
    /** Violations come unordered, so more are kept than are shown. */
    private static final int SURPLUS = 1000;

    private final @Nullable Submission submission;
    private final boolean bounded;
    private int failures;
    private boolean cutShort;

    private ValidationScope(@Nullable Submission submission, boolean bounded) {
        this.submission = submission;
        this.bounded = bounded;
    }

    /**
     * Runs a validation in which rules stop reporting once there is plenty to show.
     *
     * @param refuses whether a result holds a violation
     */
    public static <T> T run(@Nullable Submission submission, Supplier<T> validation, Predicate<T> refuses) {
        ValidationScope scope = new ValidationScope(submission, true);
        T result = scope.around(validation);
        // The failures that were counted may be those of a validation within this one, or of one half of an OR.
        return !scope.cutShort || refuses.test(result)
                ? result
                : new ValidationScope(submission, false).around(validation);
    }

    private <T> T around(Supplier<T> validation) {
        ValidationScope outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return validation.get();
        } finally {
            if (outer == null) {
                CURRENT.remove();
            } else {
                CURRENT.set(outer);
            }
        }
    }

    /** The input of the object under validation, if it is known and a failure would still be reported. */
    public static @Nullable Submission submission() {
        ValidationScope scope = CURRENT.get();
        return scope == null || scope.cutShort ? null : scope.submission;
    }

    /** Counts failures, and tells whether they are still to be reported. */
    public static boolean admits(int count, int maxViolations) {
        ValidationScope scope = CURRENT.get();
        if (scope == null || !scope.bounded) {
            return true;
        }
        scope.cutShort = scope.failures - SURPLUS >= maxViolations;
        scope.failures += scope.cutShort ? 0 : count;
        return !scope.cutShort;
    }
}
