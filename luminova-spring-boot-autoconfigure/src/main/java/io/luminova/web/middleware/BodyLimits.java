package io.luminova.web.middleware;

import jakarta.servlet.ServletContext;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.util.unit.DataSize;
import org.springframework.web.context.WebApplicationContext;

/**
 * The limits for a body that a guard has read. The server parses no form whose stream is open, so its limits for forms
 * are applied in its stead.
 *
 * @param kept how many bytes are kept for the next reader
 * @param formBytes the size of a form; negative for any
 * @param formFields the number of a form's fields and the query's together; negative for any
 */
public record BodyLimits(int kept, long formBytes, int formFields) {
    /** For an application in which no guard could read a body, so that its start binds no properties for this. */
    public static final BodyLimits WITHOUT_GUARDS = new BodyLimits(0, 0, 0);

    int keptOfForm() {
        return (int) (formBytes < 0 ? kept : Math.min(formBytes, kept));
    }

    /** With the server's properties, or else Boot's defaults for them. */
    public static BodyLimits of(int kept, ApplicationContext context) {
        ServletContext servlets = context instanceof WebApplicationContext web ? web.getServletContext() : null;
        boolean jetty = servlets != null && servlets.getServerInfo().startsWith("jetty");
        String server = jetty ? "server.jetty." : "server.tomcat.";
        Binder properties = Binder.get(context.getEnvironment());
        return new BodyLimits(
                kept,
                properties
                        .bind(server + "max-http-form-post-size", String.class)
                        .map(DataSize::parse)
                        .map(DataSize::toBytes)
                        .orElseGet(() -> jetty ? 200_000L : 2L << 20),
                properties
                        .bind(server + (jetty ? "max-form-keys" : "max-parameter-count"), Integer.class)
                        .orElseGet(() -> 1000));
    }
}
