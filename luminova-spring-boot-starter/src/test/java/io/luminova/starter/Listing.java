package io.luminova.starter;

import io.luminova.starter.Page.Passage;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Lines of Java without their indentation, and without imports and empty lines. */
record Listing(Path file, List<Passage> lines) {
    static Listing of(Path file, Passage code) {
        List<String> lines = code.text().lines().map(String::strip).toList();
        return new Listing(
                file,
                IntStream.range(0, lines.size())
                        .mapToObj(index -> new Passage(code.line() + index, lines.get(index)))
                        .filter(line -> !line.text().isEmpty() && !line.text().matches("import [\\w.* ]+;"))
                        .toList());
    }

    /** The place in this source that is most like the example. */
    Match closestTo(Listing example) {
        Match best = new Match(example, this, 0, -1);
        for (int start = 0; start < lines.size(); start++) {
            int shared = 0;
            for (int index = 0; index < example.lines.size(); index++) {
                // Counting characters keeps a closing brace from weighing as much as a statement.
                shared += agrees(start + index, example, index)
                        ? example.lines.get(index).text().length()
                        : 0;
            }
            if (shared > best.shared) {
                best = new Match(example, this, start, shared);
            }
        }
        return best;
    }

    private boolean agrees(int index, Listing other, int otherIndex) {
        return index < lines.size()
                && lines.get(index).text().equals(other.lines.get(otherIndex).text());
    }

    /** An example laid over a source from its line with the index {@code start}, and how many characters agree. */
    record Match(Listing example, Listing source, int start, int shared) {
        /** The index of the example's first line that the source lacks there, or -1. */
        int firstDifference() {
            return IntStream.range(0, example.lines.size())
                    .filter(index -> !source.agrees(start + index, example, index))
                    .findFirst()
                    .orElse(-1);
        }
    }
}
