package io.luminova.testing;

import org.eclipse.jetty.ee11.servlet.ServletHandler;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.jetty.JettyServerCustomizer;
import org.springframework.context.annotation.Bean;

/** See {@link LenientServer}. */
@AutoConfiguration
class LenientJetty {
    @Bean
    JettyServerCustomizer lenientJetty() {
        return server -> {
            server.getConnectors()[0]
                    .getConnectionFactory(HttpConnectionFactory.class)
                    .getHttpConfiguration()
                    .setUriCompliance(UriCompliance.UNSAFE);
            server.getDescendant(ServletHandler.class).setDecodeAmbiguousURIs(true);
        };
    }
}
