package io.luminova.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;

/**
 * Leaves out the tests that cannot tell one server from another. JUnit asks it under the Maven profile {@code jetty}.
 * A test class stays if it names a server or a way to start one, itself or through any other class of the tests.
 */
public final class ServerTestFilter implements PostDiscoveryFilter {
    private static final Pattern SERVER = Pattern.compile("SpringBootTest\\$WebEnvironment|SpringApplication|WebServer"
            + "|org[./](apache[./](catalina|coyote|tomcat)|eclipse[./]jetty)");
    private static final Pattern OWN_CLASS = Pattern.compile("io/luminova/[\\w/$]+");

    private final Map<String, Boolean> verdicts = new ConcurrentHashMap<>();

    @Override
    public FilterResult apply(TestDescriptor test) {
        Object source = test.getSource().orElse(null);
        String type = source instanceof MethodSource method
                ? method.getClassName()
                : source instanceof ClassSource whole ? whole.getClassName() : null;
        return FilterResult.includedIf(type == null || meetsServer(type));
    }

    boolean meetsServer(String type) {
        return verdicts.computeIfAbsent(type.replace('.', '/'), name -> namesServer(name, new HashSet<>()));
    }

    /** A class file spells out the name of each class that it uses, extends, holds or lies in. */
    private static boolean namesServer(String name, Set<String> seen) {
        Path file = testClasses().resolve(name + ".class");
        if (!seen.add(name) || !Files.exists(file)) {
            return false;
        }
        try {
            String text = Files.readString(file, ISO_8859_1);
            return SERVER.matcher(text).find()
                    || OWN_CLASS
                            .matcher(text)
                            .results()
                            .map(MatchResult::group)
                            .anyMatch(used -> namesServer(used, seen));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path testClasses() {
        try {
            return Path.of(ServerTestFilter.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
