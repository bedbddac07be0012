package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.TestApplication;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;

/** An enum of a request, against each way in which a column may store it. */
@SpringBootTest
class EnumLookupsTest {
    enum Stage {
        @JsonProperty("to-do")
        TO_DO,
        @JsonProperty("under-way")
        UNDER_WAY
    }

    enum Level {
        LOW(10),
        HIGH(20);

        @JsonValue
        final int code;

        Level(int code) {
            this.code = code;
        }
    }

    record Task(
            @Rules("unique:tasks") Stage name,
            @Rules("unique:tasks") Stage word,
            @Rules("exists:tasks,word") List<Stage> words,
            @Rules("unique:tasks") Level code,
            @Rules("unique:tasks") Stage place) {}

    @TestApplication
    @RestController
    static class App {
        @Bean
        static DataSource dataSource() {
            DataSource source = new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
            new JdbcTemplate(source)
                    .execute("create table tasks (name varchar, word varchar, code int, place tinyint)"
                            + " as select 'UNDER_WAY', 'under-way', 20, 1");
            return source;
        }

        @Route(value = "/tasks", methods = Verb.POST)
        void create(@Validate Task task) {}
    }

    @Autowired
    WebApplicationContext context;

    private MvcTestResult post(String json) {
        return MockMvcTester.from(context)
                .post()
                .uri("/tasks")
                .contentType(MediaType.APPLICATION_JSON)
                .content(json)
                .exchange();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"name": "to-do"} | {"name": "under-way"}
            {"word": "to-do"} | {"word": "under-way"}
            {"words": ["under-way"]} | {"words": ["under-way", "to-do"]}
            {"code": 10} | {"code": 20}
            """)
    void aConstantIsFoundByItsNameOrTheClientsWord(String good, String bad) {
        assertThat(post(good)).hasStatusOk();
        assertThat(post(bad)).hasStatus(422);
    }

    @Test
    void aColumnOfPositionsIsAnErrorThatNamesIt() {
        assertThat(post("{\"place\": \"under-way\"}")).failure().hasStackTraceContaining("the column PLACE");
    }
}
