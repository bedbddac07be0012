package io.luminova.autoconfigure;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.StreamUtils;

/** Keeps the log out of a command's standard output, which may be a file or the input of another program. */
final class ConsoleLogs {
    private static final String LOGBACK_CONSOLE = "ch.qos.logback.core.ConsoleAppender";

    private final PrintStream standardOutput;

    private ConsoleLogs(PrintStream standardOutput) {
        this.standardOutput = standardOutput;
    }

    /** From now on, what is written to {@code System.out} goes to standard error. */
    static ConsoleLogs divert() {
        ConsoleLogs logs = new ConsoleLogs(System.out);
        System.setOut(System.err);
        return logs;
    }

    /** Gives a command the real {@code System.out}. Logback stays on standard error meanwhile. */
    int withStandardOutput(IntSupplier command) {
        pinLogback();
        System.setOut(standardOutput);
        try {
            return command.getAsInt();
        } finally {
            standardOutput.flush();
            System.setOut(System.err);
        }
    }

    /** By reflection, since the application chooses its logging library. */
    private static void pinLogback() {
        ClassLoader loader = ConsoleLogs.class.getClassLoader();
        if (!ClassUtils.isPresent(LOGBACK_CONSOLE, loader)) {
            return;
        }
        Class<?> console = ClassUtils.resolveClassName(LOGBACK_CONSOLE, loader);
        try {
            Object factory = ClassUtils.resolveClassName("org.slf4j.LoggerFactory", loader)
                    .getMethod("getILoggerFactory")
                    .invoke(null);
            for (Object logger :
                    (List<?>) factory.getClass().getMethod("getLoggerList").invoke(factory)) {
                Iterator<?> appenders = (Iterator<?>)
                        logger.getClass().getMethod("iteratorForAppenders").invoke(logger);
                while (appenders.hasNext()) {
                    Object appender = appenders.next();
                    if (console.isInstance(appender)) {
                        console.getMethod("setOutputStream", OutputStream.class)
                                .invoke(appender, StreamUtils.nonClosing(System.err));
                    }
                }
            }
        } catch (ReflectiveOperationException e) {
            LogFactory.getLog(ConsoleLogs.class).debug("Logback is present, but is not what logs", e);
        }
    }
}
