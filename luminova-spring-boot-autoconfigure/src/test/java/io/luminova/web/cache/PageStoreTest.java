package io.luminova.web.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.luminova.routing.pattern.RoutePath;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.http.HttpHeaders;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

/** States of the store that requests reach only by timing. */
class PageStoreTest {
    private static final RoutePath PATH = RoutePath.parse("/a");
    private static final Duration TTL = Duration.ofHours(1);

    private final ConcurrentMapCache cache = new ConcurrentMapCache("pages");
    private final PageStore store = new PageStore(cache, null);
    private final MockHttpServletRequest request = new MockHttpServletRequest("GET", "/a");
    private final RequestTraits traits = new RequestTraits(
            request,
            RequestReads.begin(request),
            name -> false,
            new IgnoredInputs(List.of(), List.of(), List.of(), List.of()));

    @AfterEach
    void close() {
        store.close();
    }

    private PageStore.Slot find() {
        return store.find(PATH, List.of("a"), traits, TTL);
    }

    private void fill() {
        Page page = Page.of(new MockHttpServletResponse(), new HttpHeaders(), new byte[] {1}, TTL);
        assertThat(store.put(find(), page, Stream.empty(), traits, TTL)).isTrue();
        assertThat(find().page()).isNotNull();
    }

    @Test
    void aStoreThatKeepsExpiredValuesMissesAndFillsAgain() {
        fill();
        cache.getNativeCache()
                .values()
                .forEach(value -> ByteBuffer.wrap((byte[]) value).putLong(0));
        assertThat(find().page()).isNull();
        fill();
    }

    @Test
    void aValueOfAnotherKindIsAMiss() {
        fill();
        cache.getNativeCache().replaceAll((key, value) -> "foreign");
        assertThat(find().page()).isNull();
        fill();
    }

    /** The keys are those of 0.2.0, whose pages were told apart by less. */
    @Test
    void anEarlierReleaseSharesItsEvictionsAndNotItsPages() {
        String tokenKey = "1:path:53d88b52c6196b6a24599359a66fbbf7";
        cache.put(tokenKey, ExpiringValues.ofText(TTL, "token"));
        fill();
        assertThat(find().key()).contains(":token:").doesNotStartWith("2:");

        cache.evict(tokenKey);
        assertThat(find().page()).isNull();
        assertThat(cache.get(tokenKey)).isNotNull();
        store.evict("/a");
        assertThat(cache.get(tokenKey)).isNull();
    }

    @Test
    void aPathIsNotServedUntilEveryChangeHasEnded() {
        fill();
        store.beginChange(PATH);
        store.beginChange(PATH);
        store.endChange(PATH, false);
        assertThat(find()).isNull();
        store.endChange(PATH, false);
        assertThat(find().page()).isNotNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "/a?b=1"})
    void onlyAPathCanBeEvicted(String address) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> store.evict(address))
                .withMessageContaining(address);
    }

    @Test
    void aValueLargerThanTheLocalStoreDisplacesNothingButItsPredecessor() {
        LocalPageCache local = new LocalPageCache(1000);
        local.put("small", ExpiringValues.ofText(TTL, "kept"));
        local.put("large", ExpiringValues.ofText(TTL, "old"));
        local.put("large", ExpiringValues.ofText(TTL, "x".repeat(1000)));
        assertThat(local.get("large")).isNull();
        assertThat(ExpiringValues.text(ExpiringValues.content(local.get("small"))))
                .isEqualTo("kept");
    }

    @Test
    void anExpiredValueStillHasATimeToLiveForRedis() {
        assertThat(ExpiringValues.timeLeft(ExpiringValues.ofText(TTL.negated(), "")))
                .isPositive();
    }
}
