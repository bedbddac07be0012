package io.luminova.upload.resumable;

import io.luminova.text.Hashes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * Splits the path of a tus request into the route and the upload's id, from which {@link TusExchange} gets the upload's
 * key in the store.
 *
 * @param route the path at which uploads are created
 * @param id that of an upload: its owner's key and 32 random digits. Null for the route itself.
 */
record TusAddress(String route, @Nullable String id) {
    private static final Pattern PATH = Pattern.compile("(?s)(.*?)(?:/([0-9a-f]{44}))?/?");

    /** A client chooses the address, and each reading costs a look into the store. */
    private static final int MOST_READINGS = 16;

    static TusAddress of(String path) {
        Matcher address = PATH.matcher(path.replaceAll(";[^/]*", "").replaceAll("/+", "/"));
        Assert.state(address.matches(), "Every path matches");
        return new TusAddress(address.group(1), address.group(2));
    }

    /**
     * The uploads that a client's URL may stand for. An origin, a proxy's prefix and a context path may precede the route,
     * so each of the path's ends is one reading.
     */
    static List<TusAddress> readingsOf(@Nullable String url) {
        TusAddress whole = of(url == null ? "" : url.strip().split("[?#]", 2)[0]);
        List<TusAddress> readings = new ArrayList<>();
        for (int start = whole.route.length();
                whole.id != null && start >= 0 && readings.size() < MOST_READINGS;
                start = whole.route.lastIndexOf('/', start - 1)) {
            readings.add(new TusAddress(whole.route.substring(start), whole.id));
        }
        return readings;
    }

    /** The key holds the route, so that an upload cannot be finished under another route's guards and rules. */
    String key(ChunkArea area) {
        if (id == null) {
            throw TusUpload.unknown();
        }
        return id.substring(0, ChunkSender.OWNER_DIGITS) + Hashes.of("tus", id, route, area.scope());
    }
}
