package io.luminova.cli;

import org.jspecify.annotations.Nullable;

/**
 * Keeps values from one run of a command to the next, per application and user of the machine. Each change is stored at
 * once. Take it as a parameter of a command or guard:
 *
 * <pre>{@code
 * @Component
 * @Group("shop")
 * class ShopCommands {
 *     @Route("login")
 *     boolean login(CliSession session, Terminal terminal) {
 *         if (tokens.isValid(terminal.secret("Token:"))) {
 *             session.login();
 *         }
 *         return session.isOnline();
 *     }
 *
 *     @Route(middleware = Middleware.CLI_GUARD, except = "login")
 *     boolean loggedIn(CliSession session) {
 *         return session.isOnline();
 *     }
 * }
 * }</pre>
 *
 * <p>The user can edit the file. A login therefore keeps out other users and slips of the hand, not its owner.
 *
 * @see io.luminova.routing.Middleware#CLI_GUARD
 * @see Terminal#secret(String)
 */
public interface CliSession {
    /** Marks the user as logged in. Checking who they are is up to the command. */
    void login();

    /** Ends the login and forgets every value. */
    void logout();

    /** Whether {@link #login} was called, and {@link #logout} not since. */
    boolean isOnline();

    /**
     * 32 hex digits that name this session in every run, logged in or not. They are no secret.
     *
     * @since 0.2.0
     */
    default String getId() {
        return MachineInfo.id();
    }

    /**
     * Whether the session can be used, as it can without being started unless its file is damaged or out of reach.
     *
     * @since 0.2.0
     */
    default boolean isStarted() {
        return true;
    }

    /** The value, or null if there is none. */
    @Nullable
    String get(String key);

    /** Stores a value. Null removes it. */
    void put(String key, @Nullable String value);
}
