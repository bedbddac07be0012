package io.luminova.text;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs a user's regular expression under a budget, so that no input holds a thread or overflows its stack. */
public final class BoundedRegex {
    private static final long BASE_READS = 500_000;
    private static final long READS_PER_CHARACTER = 32;

    private final Pattern pattern;

    public BoundedRegex(Pattern pattern) {
        this.pattern = pattern;
    }

    /**
     * Matches the whole text.
     *
     * @throws BudgetExceededException if the budget ran out before there was an answer
     */
    public @Nullable Matcher match(String text) {
        return run(text, Matcher::matches);
    }

    /**
     * Searches the text.
     *
     * @throws BudgetExceededException if the budget ran out before there was an answer
     */
    public boolean find(String text) {
        return run(text, Matcher::find) != null;
    }

    private @Nullable Matcher run(String text, Predicate<Matcher> operation) {
        Matcher matcher = pattern.matcher(new MeteredText(text));
        try {
            return operation.test(matcher) ? matcher : null;
        } catch (StackOverflowError tooDeep) {
            // The engine recurses once per repetition of a group, and holds no state that outlives the matcher.
            throw new BudgetExceededException(pattern.pattern());
        }
    }

    /** Thrown when an expression needs more steps or stack than it may have. */
    public static final class BudgetExceededException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        BudgetExceededException(String expression) {
            super("The expression " + expression + " needed too many steps for this input", null, false, false);
        }
    }

    private final class MeteredText implements CharSequence {
        private final String text;
        private long readsLeft;

        MeteredText(String text) {
            this.text = text;
            this.readsLeft = BASE_READS + READS_PER_CHARACTER * text.length();
        }

        @Override
        public char charAt(int index) {
            if (--readsLeft < 0) {
                throw new BudgetExceededException(pattern.pattern());
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
