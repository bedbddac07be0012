package io.luminova.demo.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The packaged demo as a process of its own, on a free port. Its data is in {@code data} under the given folder. */
public final class Demo extends Program {
    /** Arguments that start with {@code -D} or {@code -X} go to the JVM. */
    public Demo(Path folder, String... arguments) throws IOException {
        this(Path.of(System.getProperty("demo.jar")), folder, arguments);
    }

    /** Another build of the demo. */
    public Demo(Path jar, Path folder, String... arguments) throws IOException {
        super(folder, command(jar, List.of(arguments)));
    }

    private static List<String> command(Path jar, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        arguments.stream().filter(Demo::isForJvm).forEach(command::add);
        command.addAll(List.of("-jar", jar.toString(), "--server.port=0"));
        arguments.stream().filter(argument -> !isForJvm(argument)).forEach(command::add);
        return command;
    }

    private static boolean isForJvm(String argument) {
        return argument.startsWith("-D") || argument.startsWith("-X");
    }

    /** Waits for the server, and returns its address with no final slash. */
    public String site() throws IOException {
        return "http://127.0.0.1:" + awaitOutput("started on port (\\d+) ");
    }
}
