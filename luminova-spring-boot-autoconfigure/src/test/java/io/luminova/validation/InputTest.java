package io.luminova.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.upload.UploadedFile;
import java.io.IOException;
import java.io.Serializable;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Date;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.util.SerializationUtils;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class InputTest {
    private static final Map<String, Object> DATED = RuleSet.of(Map.of("dueOn", "date(yyyyMMdd)"))
            .validate(Map.of("dueOn", "20310309"))
            .orThrow();

    record Bill(LocalDate dueOn) {}

    @Test
    void aFieldFindsItsPropertyUnderTheMappersNamingStrategy() {
        JsonMapper snake = JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build();

        assertThat(Input.factory(snake).apply(DATED).as(Bill.class)).isEqualTo(new Bill(LocalDate.of(2031, 3, 9)));
    }

    @Test
    void anInputOfAResultsDataKnowsItsDates() {
        assertThat(Input.of(DATED).get("dueOn", LocalDate.class)).isEqualTo("2031-03-09");
    }

    @Test
    void anOldDateIsReadInTheMappersZoneAndNeverAsMilliseconds() {
        Input input = Input.factory(JsonMapper.builder()
                        .defaultTimeZone(TimeZone.getTimeZone("Asia/Tokyo"))
                        .build())
                .apply(DATED);

        assertThat(input.get("dueOn", Date.class)).isEqualTo(Instant.parse("2031-03-08T15:00:00Z"));
        assertThat(input.get("dueOn", Timestamp.class))
                .isEqualTo(Timestamp.from(Instant.parse("2031-03-08T15:00:00Z")));
    }

    @Test
    void theDataCanBeKeptInASession() {
        Serializable data =
                (Serializable) Input.factory(JsonMapper.shared()).apply(DATED).asMap();

        assertThat(SerializationUtils.clone(data)).isEqualTo(Map.of("dueOn", "20310309"));
    }

    @Test
    void aUnitTestCanGiveAFile() throws IOException {
        Input input = Input.of(Map.of("scan", new MockMultipartFile("scan", "a.txt", null, new byte[] {7})));

        assertThat(input.get("scan", UploadedFile.class).getContent()).containsExactly(7);
    }
}
