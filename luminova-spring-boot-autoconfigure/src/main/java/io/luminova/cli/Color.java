package io.luminova.cli;

/**
 * The colour of a line, as in {@code terminal.write("Nothing to do.", Color.YELLOW)}.
 *
 * @since 0.2.0
 */
public enum Color {
    BLACK,
    RED,
    GREEN,
    YELLOW,
    BLUE,
    MAGENTA,
    CYAN,
    WHITE
}
