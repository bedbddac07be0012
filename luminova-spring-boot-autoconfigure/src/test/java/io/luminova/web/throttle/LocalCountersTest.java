package io.luminova.web.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalCountersTest {

    private final AtomicLong nanos = new AtomicLong(Long.MAX_VALUE - 1);
    private final LocalCounters counters = new LocalCounters(100, nanos::get);

    private Counters.Count add(String client, int max) {
        return counters.add(new Counters.Key("limit", client), new Limit(max, Duration.ofSeconds(60), List.of("user")));
    }

    private void pass(int seconds) {
        nanos.addAndGet(Duration.ofSeconds(seconds).toNanos());
    }

    @Test
    void aWindowBeginsWithItsFirstRequestAndRefusalsDoNotExtendIt() {
        add("ada", 1);
        pass(59);
        assertThat(add("ada", 1)).isEqualTo(new Counters.Count(2, 1000));
        pass(1);
        assertThat(add("ada", 1)).isEqualTo(new Counters.Count(1, 60_000));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFloodFreesNoKeyThatIsAtOrOverItsLimit(int max) {
        IntStream.range(0, max).forEach(i -> add("at", max));
        IntStream.rangeClosed(0, max).forEach(i -> add("over", max));
        pass(1);

        assertThat(IntStream.range(0, 10_000)
                        .mapToLong(i -> add("flood " + i, max).requests()))
                .containsOnly(1L);

        assertThat(counters.size()).isLessThanOrEqualTo(100);
        assertThat(add("at", max).requests()).isEqualTo(max + 1);
        assertThat(add("over", max).requests()).isEqualTo(max + 2);
    }

    @Test
    void whileAllAreOverTheirLimitNewClientsShareACounter() {
        IntStream.range(0, 200).forEach(i -> add("flood " + i / 2, 1));

        assertThat(List.of(add("ada", 1).requests(), add("bob", 1).requests())).containsExactly(1L, 2L);
        assertThat(counters.size()).isEqualTo(101);

        pass(60);
        assertThat(List.of(add("ada", 1).requests(), add("bob", 1).requests())).containsExactly(1L, 1L);
    }
}
