package io.luminova.cli;

import org.jspecify.annotations.Nullable;

/**
 * Keeps values from one run of a command to the next, per application and user of the machine. Each change is stored
 * at once.
 *
 * <p>The user can edit the file. A login therefore keeps out other users and slips of the hand, not its owner.
 */
public interface CliSession {
    /** Marks the user as logged in. Checking who they are is up to the command. */
    void login();

    /** Ends the login and forgets every value. */
    void logout();

    /** Whether {@link #login} was called, and {@link #logout} not since. */
    boolean isOnline();

    /** The value, or null if there is none. */
    @Nullable
    String get(String key);

    /** Stores a value. Null removes it. */
    void put(String key, @Nullable String value);
}
