package io.luminova.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BootVersionCheckTest {
    @ParameterizedTest
    @CsvSource({"2.7.18,true", "3.5.7,true", "4.0.0,false", "4.2.0-SNAPSHOT,false", "10.0.0,false"})
    void anOlderBootGetsAReportThatAsksForBoot4(String version, boolean refused) {
        Throwable failure = catchThrowable(() -> BootVersionCheck.check(version));
        assertThat(failure != null).isEqualTo(refused);
        if (refused) {
            assertThat(new BootVersionCheck.Analyzer().analyze(failure).getDescription())
                    .contains("needs Spring Boot 4", version);
        }
    }
}
