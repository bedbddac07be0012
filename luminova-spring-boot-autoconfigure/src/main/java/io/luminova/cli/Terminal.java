package io.luminova.cli;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.lang.Contract;

/**
 * A command's input and output. Take it as a parameter, or as a bean that stands for the terminal of the command that runs
 * on the current thread.
 *
 * <pre>{@code
 * @Component
 * @Group("orders")
 * class OrderCommands {
 *     @Route("cancel/(:int)")
 *     void cancel(long id, Terminal terminal) {
 *         if (terminal.confirm("Cancel order " + id + "?")) {
 *             orders.cancel(id);
 *             terminal.success("Cancelled.");
 *         }
 *     }
 * }
 * }</pre>
 *
 * <p>Results go to standard output. Errors, warnings, prompts and progress go to standard error, so that a pipe gets only
 * the results. Colour is used only on a terminal, and not when {@code NO_COLOR} is set.
 *
 * @see io.luminova.routing.Group
 * @see Option
 * @see Commands
 */
public interface Terminal {
    /** Writes a line to standard output. On a terminal, control characters show as escapes. */
    void write(@Nullable Object line);

    /**
     * Writes a line of the given colour to standard output.
     *
     * @since 0.2.0
     */
    default void write(@Nullable Object line, Color color) {
        write(line);
    }

    /** Writes to standard output, as it is and with no line break. */
    void print(@Nullable Object text);

    /** Writes a green line to standard output. */
    void success(String line);

    /** Writes a yellow line to standard error. */
    void warning(String line);

    /** Writes a red line to standard error. It does not change the exit code. */
    void error(String line);

    /**
     * Writes a line of the given colour to standard error.
     *
     * @since 0.2.0
     */
    default void error(String line, Color color) {
        error(line);
    }

    /** Writes aligned columns to standard output. Each row stays on one line, and a null cell is empty. */
    void table(List<String> headers, List<? extends List<?>> rows);

    /**
     * Asks for a line.
     *
     * @throws IllegalStateException if the input has ended
     */
    String input(String prompt);

    /** As {@link #input}, without showing what is typed. */
    String secret(String prompt);

    /** Asks until the answer is yes or no. An empty answer is no. */
    boolean confirm(String question);

    /** Starts a progress bar. Where standard error is no terminal, only its last state is written. */
    Progress progress(String label, long total);

    /**
     * The value of an option, or of a value in the command's pattern.
     *
     * @param name with or without dashes; {@code "1"}, {@code "2"} and so on for values that have no name
     * @return {@code "true"} for a flag, or null if it is not given
     */
    @Nullable
    String getOption(String name);

    /** As {@link #getOption}, under either of two names. */
    default @Nullable String getAnyOption(String name, String alias) {
        String value = getOption(name);
        return value != null ? value : getOption(alias);
    }

    /** As {@link #getOption}, under either of two names and with a value that stands in. */
    @Contract("_, _, !null -> !null")
    default @Nullable String getAnyOption(String name, String alias, @Nullable String otherwise) {
        String value = getAnyOption(name, alias);
        return value != null ? value : otherwise;
    }

    /**
     * Describes the machine and the process. The keys are {@code os}, {@code osVersion}, {@code architecture}, {@code
     * host}, {@code user}, {@code java}, {@code processors}, {@code maxMemory} (in bytes), {@code pid}, {@code
     * directory}, {@code locale}, {@code encoding} and {@code timeZone}, in this order.
     *
     * @since 0.2.0
     */
    default Map<String, String> systemInfo() {
        return MachineInfo.info();
    }

    /**
     * 32 hex digits that are the same in every run by this user on this machine. They are no secret.
     *
     * @since 0.2.0
     */
    default String getSystemId() {
        return MachineInfo.id();
    }

    /**
     * A progress bar. Several threads may advance it.
     *
     * <pre>{@code
     * List<Order> all = orders.findAll();
     * try (Terminal.Progress progress = terminal.progress("Saving", all.size())) {
     *     for (Order order : all) {
     *         orders.save(order);
     *         progress.advance();
     *     }
     * }
     * }</pre>
     */
    interface Progress extends AutoCloseable {
        /** Adds to the work that is done. */
        void advance(long steps);

        /** Adds one step. */
        default void advance() {
            advance(1);
        }

        /** Leaves the bar as it stands and ends its line. */
        @Override
        void close();
    }
}
