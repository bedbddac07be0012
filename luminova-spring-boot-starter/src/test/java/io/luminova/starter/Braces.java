package io.luminova.starter;

import java.util.regex.Pattern;

/** The curly braces of some Java or Kotlin. */
final class Braces {
    private static final Pattern TEXT_AND_COMMENTS = Pattern.compile(
            String.join(
                    "|",
                    "\"\"\".*?\"\"\"",
                    "\"(?:\\\\.|[^\"\\\\])*+\"",
                    "'(?:\\\\.|[^'\\\\])'",
                    "//[^\n]*",
                    "/\\*.*?\\*/"),
            Pattern.DOTALL);

    private Braces() {}

    /** Whether each brace closes after it opens. Those in literals and comments do not count. */
    static boolean balance(String source) {
        String code = TEXT_AND_COMMENTS.matcher(source).replaceAll("");
        int depth = 0;
        for (int index = 0; index < code.length() && depth >= 0; index++) {
            if (code.charAt(index) == '{') {
                depth++;
            } else if (code.charAt(index) == '}') {
                depth--;
            }
        }
        return depth == 0;
    }
}
