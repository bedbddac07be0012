package io.luminova.autoconfigure;

import io.luminova.routing.TrailingSlash;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/**
 * Settings of routing and error handling.
 *
 * @param enabled Whether Luminova is switched on.
 * @param routing Routing.
 * @param contexts Settings by context. A context is a first path segment, or "web" for every path.
 * @param languages Shipped translations of messages and error pages to switch on: de, es, fr, it, ja, nl, pt, zh, or *
 *     for all.
 */
@Lazy
@ConfigurationProperties("luminova")
record LuminovaProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue Routing routing,
        @DefaultValue Map<String, Context> contexts,
        @DefaultValue List<String> languages) {

    static final LuminovaProperties DEFAULTS = new LuminovaProperties(
            true, new Routing(true, null, Map.of(), DataSize.ofMegabytes(10), false), Map.of(), List.of());

    /** Every start needs these, and binding a record takes long even where there is nothing to bind. */
    static LuminovaProperties of(ApplicationContext context) {
        return PropertyPresence.isSet(context, "luminova.routing")
                        || PropertyPresence.isSet(context, "luminova.contexts")
                        || PropertyPresence.isSet(context, "luminova.languages")
                ? context.getBean(LuminovaProperties.class)
                : DEFAULTS;
    }

    /**
     * Settings of routing.
     *
     * @param annotations Whether to read Luminova's annotations on beans. Routes declared in code apply either way.
     * @param trailingSlash What a route does with a final slash. Defaults to "match", or to "redirect" when the
     *     application has a Spring Security filter chain.
     * @param placeholders Regular expressions by name. Each can be used in patterns as (:name).
     * @param maxGuardBodySize Size of the largest body that a guard can read and still leave to the handler.
     * @param indexSpringMappings Whether Spring's own request mappings are looked up through Luminova's tree.
     */
    record Routing(
            @DefaultValue("true") boolean annotations,
            @Nullable TrailingSlash trailingSlash,
            @DefaultValue Map<String, String> placeholders,
            @DefaultValue("10MB") DataSize maxGuardBodySize,
            @DefaultValue("false") boolean indexSpringMappings) {
        Routing {
            Assert.isTrue(
                    !maxGuardBodySize.isNegative() && maxGuardBodySize.toGigabytes() < 1,
                    "max-guard-body-size must be at least 0 and below 1GB");
        }
    }

    /**
     * Settings of one context.
     *
     * @param onError The error handler: "problem", "page", "laravel" or "Type::method".
     * @param guards Named guards, such as "throttle:60,1", that run as path guards for the whole context.
     */
    record Context(@Nullable String onError, @DefaultValue List<String> guards) {

        /** A list that is written on one line is split at every comma, also at that of "throttle:60,1". */
        Context {
            List<String> whole = new ArrayList<>();
            for (String item : guards) {
                int last = whole.size() - 1;
                if (last >= 0 && whole.get(last).contains(":") && item.matches("[\\d.]+")) {
                    whole.set(last, whole.get(last) + "," + item);
                } else {
                    whole.add(item);
                }
            }
            guards = List.copyOf(whole);
        }
    }
}
