package io.luminova.cli.terminal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Supplies the answers to prompts: from standard input in a process, and from a given text in a test. {@link Screen}
 * calls it for each prompt.
 */
interface Keyboard {
    /** Shows the prompt and reads a line. Null at the end of the input. */
    @Nullable
    String read(Runnable prompt, boolean hidden) throws IOException;

    /** Whether the line break that ends an answer shows without our help. */
    boolean echoesLineBreak(boolean hidden);

    /** Answers that are read from the given text, as in a test. */
    static Keyboard of(Reader reader) {
        BufferedReader lines = new BufferedReader(reader);
        return new Keyboard() {
            @Override
            public @Nullable String read(Runnable prompt, boolean hidden) throws IOException {
                prompt.run();
                return lines.readLine();
            }

            @Override
            public boolean echoesLineBreak(boolean hidden) {
                return false;
            }
        };
    }
}
