package io.luminova.cli.terminal;

import io.luminova.cli.Terminal;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.util.Assert;

/**
 * The bar that a command gets from {@code Terminal.progress}. It counts the steps, and has the {@link Screen} draw it a
 * few times a second.
 */
final class ProgressBar implements Terminal.Progress {
    private static final int WIDTH = 30;
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(50);

    private final Screen screen;
    private final String label;
    private final long total;
    private final AtomicLong done = new AtomicLong();
    private volatile long drawn = System.nanoTime();

    ProgressBar(Screen screen, String label, long total) {
        Assert.isTrue(total >= 0, "The total of a progress bar cannot be negative");
        this.screen = screen;
        this.label = Printable.line(label);
        this.total = total;
    }

    @Override
    public void advance(long steps) {
        long before = done.getAndAdd(steps);
        long now = System.nanoTime();
        if (now - drawn >= PAUSE || percent(before) != percent(before + steps)) {
            drawn = now;
            screen.update(this);
        }
    }

    @Override
    public void close() {
        screen.end(this);
    }

    String text() {
        long count = done.get();
        int filled = percent(count) * WIDTH / 100;
        return String.format(
                        Locale.ROOT,
                        "%s [%s%s] %3d%% %d/%d",
                        label,
                        "#".repeat(filled),
                        "-".repeat(WIDTH - filled),
                        percent(count),
                        count,
                        total)
                .stripLeading();
    }

    private int percent(long count) {
        return count >= total ? 100 : (int) Math.max(0, Math.min(99, 100.0 * count / total));
    }
}
