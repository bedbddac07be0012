package io.luminova.autoconfigure;

import io.luminova.cli.run.CommandWords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.AotDetector;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.event.SpringApplicationEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.boot.logging.LogFile;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NativeDetector;
import org.springframework.core.Ordered;
import org.springframework.core.SpringProperties;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.Assert;

/**
 * Runs a command in place of the application, if that is switched on and the arguments name one. Boot calls it early in
 * the start, so that it can switch the web server off.
 */
final class CommandModeListener implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {
    private static final String ENABLED = "luminova.cli.enabled";
    private static final String LAZY = "spring.main.lazy-initialization";

    /** After the application's properties are loaded, and before logging is set up. */
    @Override
    public int getOrder() {
        return LoggingApplicationListener.DEFAULT_ORDER - 1;
    }

    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        List<String> args = List.of(event.getArgs());
        ConfigurableEnvironment environment = event.getEnvironment();
        if (!environment.containsProperty(ENABLED)
                || !CommandWords.nameCommand(args)
                || !environment.getProperty(ENABLED, Boolean.class, false)
                || !environment.getProperty("luminova.enabled", Boolean.class, true)) {
            return;
        }
        // What was generated ahead of time describes the server, whose beans a command does not have.
        Assert.state(!NativeDetector.inNativeImage(), "A native image cannot run commands. Run them from the jar.");
        SpringProperties.setProperty(AotDetector.AOT_ENABLED, "false");
        boolean deferred = CommandWords.mayOnlyDescribe(args) && !environment.getProperty(LAZY, Boolean.class, false);
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource("luminovaCommandMode", settings(args, environment)));
        SpringApplication application = event.getSpringApplication();
        CommandModeBeans beans = new CommandModeBeans();
        application.addInitializers(context -> context.addBeanFactoryPostProcessor(beans));
        application.addListeners(new Launcher(application, args, ConsoleLogs.divert(), deferred ? beans : null));
    }

    private static Map<String, Object> settings(List<String> args, Environment environment) {
        Map<String, Object> settings = new HashMap<>(Map.of(
                "spring.main.web-application-type", "none",
                "spring.main.banner-mode", "off",
                "spring.main.log-startup-info", "false"));
        if (CommandWords.mayOnlyDescribe(args)) {
            settings.put(LAZY, "true");
        }
        boolean wantsLogs =
                args.stream().anyMatch(arg -> arg.matches("--(debug|trace|logging\\.(level|threshold)\\..*)"));
        if (!wantsLogs) {
            settings.put("logging.threshold.console", "warn");
            // A logging configuration of the application's own may ignore the threshold. A log file keeps its level.
            if (LogFile.get(environment) == null) {
                settings.put("logging.level.root", "warn");
            }
        }
        return settings;
    }

    /**
     * Runs the command when the application is ready, and ends the process. Help comes before the runners.
     *
     * @param deferred the beans, if they were made lazy only because the arguments looked like a request for help
     */
    private record Launcher(
            SpringApplication application,
            List<String> args,
            ConsoleLogs logs,
            @Nullable CommandModeBeans deferred) implements ApplicationListener<SpringApplicationEvent>, Ordered {
        @Override
        public int getOrder() {
            return LOWEST_PRECEDENCE;
        }

        @Override
        public void onApplicationEvent(SpringApplicationEvent event) {
            // The events of child contexts arrive here too.
            if (event.getSpringApplication() != application) {
                return;
            }
            if (event instanceof ApplicationReadyEvent ready) {
                runAndExit(ready.getApplicationContext());
            } else if (event instanceof ApplicationStartedEvent started) {
                ConfigurableApplicationContext context = started.getApplicationContext();
                if (!LuminovaCliAutoConfiguration.runner(context).runsApplicationCommand(args)) {
                    runAndExit(context);
                } else if (deferred != null) {
                    deferred.catchUp(context);
                }
            }
        }

        private void runAndExit(ConfigurableApplicationContext context) {
            CommandInterrupter interrupter = new CommandInterrupter(
                    context, context.getBean(LuminovaCliProperties.class).stopTimeout());
            context.addApplicationListener(interrupter);
            int result;
            boolean open;
            try {
                result = logs.withStandardOutput(
                        () -> LuminovaCliAutoConfiguration.runner(context).runInProcessTerminal(args));
            } finally {
                open = interrupter.commandEnded();
            }
            // A shell sees only the lowest byte, in which 256 would be a success.
            int exitCode = result != 0 && (result & 0xff) == 0 ? 1 : result;
            // After a signal this call only waits, and the process ends with the signal's code.
            System.exit(open ? SpringApplication.exit(context, () -> exitCode) : exitCode);
        }
    }
}
