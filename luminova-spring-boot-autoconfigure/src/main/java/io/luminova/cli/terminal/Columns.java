package io.luminova.cli.terminal;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Lays out rows as aligned text, for a command's tables, the help and the built-in commands. */
public final class Columns {
    private static final Pattern NO_WIDTH = Pattern.compile("[\\p{Mn}\\p{Me}\\p{Cf}]");
    private static final Pattern DOUBLE_WIDTH =
            Pattern.compile("[\\u1100-\\u115f\\u2e80-\\ua4cf\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe30-\\ufe6f"
                    + "\\uff00-\\uff60\\uffe0-\\uffe6\\x{1f300}-\\x{1faff}\\x{20000}-\\x{3fffd}]");

    private Columns() {}

    /** One line for each row. A column that is empty throughout takes no room. */
    public static List<String> align(List<? extends List<?>> rows) {
        List<List<String>> cells = rows.stream()
                .map(row -> row.stream()
                        .map(cell -> Printable.line(Objects.toString(cell, "")))
                        .toList())
                .toList();
        int[] widths = new int[cells.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : cells) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], width(row.get(i)));
            }
        }
        return cells.stream().map(row -> line(row, widths)).toList();
    }

    private static String line(List<String> row, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < row.size(); i++) {
            line.append(row.get(i)).append(" ".repeat(widths[i] == 0 ? 0 : widths[i] - width(row.get(i)) + 2));
        }
        return line.toString().stripTrailing();
    }

    private static int width(String text) {
        String visible = NO_WIDTH.matcher(text).replaceAll("");
        return visible.codePointCount(0, visible.length())
                + (int) DOUBLE_WIDTH.matcher(visible).results().count();
    }
}
