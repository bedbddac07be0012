package io.luminova.autoconfigure;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.Ordered;

/**
 * Interrupts the running command when its context is about to close, as on Ctrl+C or SIGTERM, and holds the closing back
 * while the command cleans up. Spring publishes the event before it stops or destroys any bean.
 */
final class CommandInterrupter implements ApplicationListener<ContextClosedEvent>, Ordered {
    private final ApplicationContext context;
    private final Duration timeout;
    private final Thread command = Thread.currentThread();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean closing;

    /** Is created on the thread that will run the command. */
    CommandInterrupter(ApplicationContext context, Duration timeout) {
        this.context = context;
        this.timeout = timeout;
    }

    /** Notes that the command has ended, and tells whether the context is still the caller's to close. */
    boolean commandEnded() {
        boolean open = !closing;
        ended.countDown();
        return open;
    }

    @Override
    public void onApplicationEvent(ContextClosedEvent event) {
        if (!event.getApplicationContext().equals(context)) {
            return;
        }
        closing = true;
        if (ended.getCount() == 0 || command.equals(Thread.currentThread()) || hasCalledExit()) {
            return;
        }
        command.interrupt();
        try {
            if (!ended.await(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                LogFactory.getLog(CommandInterrupter.class)
                        .warn("The command did not end within luminova.cli.stop-timeout, and is cut off.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Such a command waits for this very shutdown, and will never end. */
    private boolean hasCalledExit() {
        return Stream.of(command.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(Runtime.class.getName())
                        && frame.getMethodName().equals("exit"));
    }

    @Override
    public boolean supportsAsyncExecution() {
        return false;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
