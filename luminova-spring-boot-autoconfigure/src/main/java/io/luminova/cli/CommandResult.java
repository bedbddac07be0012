package io.luminova.cli;

/**
 * How a command ended. Lines end in {@code \n} on every system.
 *
 * <pre>{@code
 * CommandResult result = commands.run("orders", "cancel", "seven");
 * assertThat(result.exitCode()).isEqualTo(2);
 * assertThat(result.err()).contains("seven");
 * }</pre>
 *
 * @param exitCode what the process would exit with
 * @param out its standard output
 * @param err its standard error
 * @see Commands
 */
public record CommandResult(int exitCode, String out, String err) {}
