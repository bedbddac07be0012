package io.luminova.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerTestFilterTest {
    @ParameterizedTest
    @CsvSource({
        "acceptance.startup.PlatformTest, true",
        "acceptance.guard.GuardMatrixTest, true",
        "acceptance.startup.OptionalLibrariesTest, true",
        "testing.ServerTestFilterTest, true",
        "text.BoundedRegexTest, false"
    })
    void onlyATestThatCanStartAServerStays(String test, boolean stays) throws ClassNotFoundException {
        String name = Class.forName("io.luminova." + test).getName();

        assertThat(new ServerTestFilter().meetsServer(name)).isEqualTo(stays);
    }
}
