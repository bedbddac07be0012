package io.luminova.testing;

import io.luminova.routing.Route;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The part of the test class path that an application of the starter has, without any of the optional libraries. */
public final class StarterClassPath {
    private static final Pattern SPRING = jars("spring-(aop|beans|context|core|expression|web|webmvc|boot)"
            + "|spring-boot-(autoconfigure|http-converter|jackson|servlet|tomcat|jetty|validation|web-server|webmvc)"
            + "|spring-boot-starter(-jackson|-logging|-tomcat|-tomcat-runtime|-webmvc)?"
            + "|tomcat-embed-\\w+|jetty-[\\w-]+|jakarta\\.(annotation|validation|websocket|websocket-client)-api"
            + "|hibernate-validator|jboss-logging|classmate|jackson-annotations|jackson-(core|databind)(?=-3)"
            + "|logback-\\w+|log4j-api|log4j-to-slf4j|jul-to-slf4j|slf4j-api|commons-logging"
            + "|micrometer-(observation|commons)|snakeyaml|jspecify");
    private static final Pattern SERVLET_API = jars("jakarta\\.servlet-api");
    private static final Pattern LUMINOVA = jars("picocli|automaton|tika-core|commons-io");

    private StarterClassPath() {}

    private static Pattern jars(String artifacts) {
        return Pattern.compile("(" + artifacts + ")-\\d.*\\.jar");
    }

    /** The jars of Spring Boot's starters for web and validation. */
    public static List<String> spring() {
        List<String> jars = matching(SPRING);
        // Tomcat has the Servlet API in its own jar.
        return jars.stream().anyMatch(jar -> jar.contains("tomcat-embed-core"))
                ? jars
                : Stream.concat(jars.stream(), matching(SERVLET_API).stream()).toList();
    }

    /** The jars that the library brings along. */
    public static List<String> dependencies() {
        return matching(LUMINOVA);
    }

    /** The folder or jar with the library's own classes. */
    public static Path library() {
        try {
            return Path.of(Route.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<String> matching(Pattern names) {
        return Jvm.classPath().stream()
                .filter(entry -> names.matcher(String.valueOf(Path.of(entry).getFileName()))
                        .matches())
                .toList();
    }
}
