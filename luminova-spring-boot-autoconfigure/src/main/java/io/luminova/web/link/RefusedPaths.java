package io.luminova.web.link;

import io.luminova.routing.inspect.ClassFile;
import jakarta.servlet.ServletContext;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/**
 * Tells {@code NamedRoutes} whether a link would contain an escape that is answered with 400 before any route sees it.
 */
final class RefusedPaths {
    private static final Pattern SEPARATOR_OR_CONTROL = Pattern.compile("%(2F|5C|[01].|7F)");
    private static final Pattern FIREWALL = Pattern.compile("%(25|3B|E2%80%A[89])");
    private static final String FIREWALL_TYPE = "org.springframework.security.web.firewall.HttpFirewall";

    private final ApplicationContext context;
    private final Supplier<Boolean> strictFirewall;

    RefusedPaths(ApplicationContext context) {
        this.context = context;
        this.strictFirewall = SingletonSupplier.of(() -> context.containsBean("springSecurityFilterChain")
                && ClassFile.load(FIREWALL_TYPE, context.getClassLoader())
                        .allMatch(type -> context.getBeanNamesForType(type, true, false).length == 0))::obtain;
    }

    /** Why an encoded path would be refused, or null. */
    @Nullable
    String reason(String path) {
        if (path.indexOf('%') < 0) {
            return null;
        } else if (SEPARATOR_OR_CONTROL.matcher(path).find()) {
            return "servers refuse a slash, a backslash or a control character inside a segment";
        } else if (FIREWALL.matcher(path).find() && strictFirewall.get()) {
            return "Spring Security refuses a percent sign, a semicolon or a line separator in a path";
        }
        return path.contains("%25") && isJetty() ? "Jetty refuses a percent sign in a path" : null;
    }

    private boolean isJetty() {
        ServletContext server = context instanceof WebApplicationContext web ? web.getServletContext() : null;
        return server != null && server.getServerInfo().startsWith("jetty");
    }
}
