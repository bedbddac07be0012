package io.luminova.cli;

/**
 * The colour of a line. It shows only on a terminal, and not when {@code NO_COLOR} is set.
 *
 * <pre>{@code
 * terminal.write("Nothing to do.", Color.YELLOW);
 * }</pre>
 *
 * @see Terminal#write(Object, Color)
 * @see Terminal#error(String, Color)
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
