package io.luminova.web.throttle;

import io.luminova.text.Hashes;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.GuardSite;
import io.luminova.web.invoke.ProvidedValues;
import io.luminova.web.middleware.GuardStep;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.Principal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.util.Assert;
import org.springframework.util.NumberUtils;
import org.springframework.web.server.ResponseStatusException;

/**
 * Tells the throttle whose request it is, by the keys of a limit. A request that has several values for a key counts
 * under each of them, so that no decoy can stand in for the one that the handler uses.
 */
final class ClientKeys {

    /** More values for one request are refused, or one request could fill the store. */
    static final int MOST = 16;

    private static final int EMPTY_BEFORE_WARNING = 20;
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})(e[+-]?\\d{1,3})?");
    private static final Pattern HEX = Pattern.compile("-?(0x|#)[0-9a-f]{1,40}");
    private static final Pattern PADDING = Pattern.compile("[\\s\\p{Z}\\p{Cc}\\p{Cf}]+");

    private final List<Source> sources;

    private interface Source {
        Collection<String> values(HttpServletRequest request, @Nullable Object handler, @Nullable Call call)
                throws IOException;
    }

    ClientKeys(List<String> by, GuardSite site, BodyReading bodies) {
        this.sources = by.stream().map(key -> source(key, site, bodies)).toList();
    }

    private static Source source(String key, GuardSite site, BodyReading bodies) {
        String name = key.substring(key.indexOf('.') + 1);
        if (key.equals("address")) {
            return (request, handler, call) -> List.of(address(request));
        } else if (key.equals("user")) {
            return (request, handler, call) -> List.of(user(request));
        } else if (key.startsWith("header.")) {
            return sent(key, site, (request, handler, call) -> Collections.list(request.getHeaders(name)));
        } else if (key.startsWith("capture.")) {
            Assert.isTrue(
                    site.captures().containsKey(name),
                    () -> "The limit counts by " + key + ", and there is no capture of that name here.");
            return (request, handler, call) -> hashed(
                    Stream.ofNullable(GuardStep.capture(name, request, call)).toList());
        }
        InputValues input = new InputValues(name, bodies);
        return sent(key, site, (request, handler, call) -> input.read(request, handler));
    }

    /** Hashes what the client has sent. Warns once if the first requests all lack it, as they do when the key is misspelt. */
    private static Source sent(String key, GuardSite site, Source raw) {
        AtomicInteger untilWarning = new AtomicInteger(EMPTY_BEFORE_WARNING);
        return (request, handler, call) -> {
            Collection<String> values = raw.values(request, handler, call);
            if (untilWarning.get() > 0) {
                if (!values.stream().allMatch(String::isEmpty)) {
                    untilWarning.set(0);
                } else if (untilWarning.decrementAndGet() == 0) {
                    LogFactory.getLog(ClientKeys.class)
                            .warn("The limit of " + site.where() + " counts by " + key
                                    + ", which had no value in the first " + EMPTY_BEFORE_WARNING
                                    + " requests. Requests without it share a counter. Check its spelling.");
                }
            }
            return hashed(values);
        };
    }

    /** One text for each way to combine the values of the keys. None is empty. */
    Collection<String> of(HttpServletRequest request, @Nullable Object handler, @Nullable Call call)
            throws IOException {
        Collection<String> clients = sources.get(0).values(request, handler, call);
        for (int i = 1; i < sources.size(); i++) {
            Collection<String> values = sources.get(i).values(request, handler, call);
            clients = clients.stream()
                    .flatMap(client -> values.stream().map(value -> client + "\n" + value))
                    .toList();
            refuseIfTooMany(clients);
        }
        return clients;
    }

    static void refuseIfTooMany(Collection<String> values) {
        if (values.size() > MOST) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST,
                    "The request has more than " + MOST + " values for what its rate limit counts by.");
        }
    }

    private static String user(HttpServletRequest request) {
        Principal principal = request.getUserPrincipal();
        principal = principal != null ? principal : ProvidedValues.principal(request);
        String name = principal == null ? null : principal.getName();
        return name == null ? address(request) : "user " + (name.length() > 64 ? Hashes.of(name) : name);
    }

    /** One customer gets a whole /64 of IPv6. A proxy may have added a port, which changes with every connection. */
    static String address(HttpServletRequest request) {
        String address = Objects.requireNonNullElse(request.getRemoteAddr(), "");
        int colon = address.indexOf(':');
        if (colon >= 0 && colon != address.lastIndexOf(':')) {
            try {
                // In brackets it is read as a literal, and never looked up.
                InetAddress parsed = InetAddress.getByName("[" + address.replaceAll("^\\[|[%\\]].*", "") + "]");
                return parsed instanceof Inet6Address
                        ? HexFormat.of().formatHex(parsed.getAddress(), 0, 8) + "/64"
                        : parsed.getHostAddress();
            } catch (UnknownHostException | IllegalArgumentException unreadable) {
                return Hashes.of(address);
            }
        }
        String host = colon < 0 ? address : address.substring(0, colon);
        return host.isEmpty() || host.length() > 15 ? Hashes.of(host) : host;
    }

    /** A missing value counts as an empty one, so that leaving it out escapes nothing. */
    private static Collection<String> hashed(Collection<String> values) {
        refuseIfTooMany(values);
        return (values.isEmpty() ? Stream.of("") : values.stream())
                .map(value -> Hashes.of(canonical(value)))
                .distinct()
                .toList();
    }

    /** The same for spellings that a handler may well take for one value: in any case, padded, or 7 as 007 and 0x7. */
    private static String canonical(String value) {
        // Lower case would give the Turkish capital I a dot of its own.
        String text = PADDING.matcher(Normalizer.normalize(value, Normalizer.Form.NFKC))
                .replaceAll("")
                .replace('\u0130', 'I')
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^([+-]?(?:0x|#)?)0+(?=\\d)", "$1");
        if (HEX.matcher(text).matches()) {
            text = NumberUtils.parseNumber(text, BigInteger.class).toString();
        }
        return NUMBER.matcher(text).matches()
                ? new BigDecimal(text).stripTrailingZeros().toString()
                : text;
    }
}
