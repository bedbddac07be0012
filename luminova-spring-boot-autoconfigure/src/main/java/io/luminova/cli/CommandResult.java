package io.luminova.cli;

/**
 * How a command ended. Lines end in {@code \n} on every system.
 *
 * @param exitCode what the process would exit with
 * @param out its standard output
 * @param err its standard error
 */
public record CommandResult(int exitCode, String out, String err) {}
