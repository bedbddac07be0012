package io.luminova.cli;

/**
 * The bean that runs a command inside this process, as a test does. Guards apply, and what the command writes to its {@link
 * Terminal} is collected. It needs no {@code luminova.cli.enabled}.
 *
 * <pre>{@code
 * @Test
 * void cancelsAnOrder(@Autowired Commands commands) {
 *     CommandResult result = commands.runWithInput("yes\n", "orders", "cancel", "7");
 *
 *     assertThat(result.out()).isEqualTo("Cancelled.\n");
 * }
 * }</pre>
 *
 * @see CommandResult
 * @see io.luminova.routing.Group
 */
public interface Commands {
    /** Runs a command line, such as {@code "blog", "list", "limit=10"}, with no input. */
    default CommandResult run(String... args) {
        return runWithInput("", args);
    }

    /** Runs a command line whose prompts read the lines of the given text. */
    CommandResult runWithInput(String input, String... args);
}
