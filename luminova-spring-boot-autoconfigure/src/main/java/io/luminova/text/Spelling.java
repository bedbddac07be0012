package io.luminova.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the known name that is nearest to a mistyped one, for the "Did you mean" of error messages. */
public final class Spelling {
    private Spelling() {}

    /** The question that proposes a name. It starts with a space, since it follows the sentence about the mistake. */
    public static String didYouMean(String meant) {
        return " Did you mean " + meant + "?";
    }

    /** The {@linkplain #didYouMean question} for the {@link #nearest} name, or empty text if none is near. */
    public static String suggestion(String typed, Collection<String> known) {
        return nearest(typed, known).map(Spelling::didYouMean).orElse("");
    }

    /** The known name that is fewest edits away, if one is close enough to be a likely slip. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        int allowed = Math.max(2, typed.length() / 3);
        return known.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) <= allowed)
                .filter(name -> distance(typed, name) <= allowed)
                .min(Comparator.<String>comparingInt(name -> distance(typed, name))
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** Edit distance in which case is ignored and a swap of neighbours is one edit. */
    public static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
