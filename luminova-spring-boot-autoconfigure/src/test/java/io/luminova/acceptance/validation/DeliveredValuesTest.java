package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.luminova.routing.PostRoute;
import io.luminova.testing.TestApplication;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.validation.Valid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/**
 * Sends seeded bodies with repeated keys, other spellings, gaps and nulls to classes that tidy and rearrange what they get.
 * Every value of an object that is delivered must pass its own rules, as plain Java has them.
 */
class DeliveredValuesTest {
    private static final long SEED = Long.getLong("seed", 2031);
    private static final int BODIES = 3000;

    enum Kind {
        @JsonProperty("user")
        USER,
        @JsonProperty("editor")
        EDITOR,
        @JsonProperty("admin")
        ADMIN
    }

    @Validate
    @JsonFormat(with = JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
    record Member(
            @Rules("required|in:user,editor") @JsonAlias("role")
            Kind kind,

            @Rules("integer|in:1,2") int seatCount,
            @Rules("nullable|digits:3|not_in:666") Integer code,

            @Rules("required_if:kind,editor|nullable|string|max:3")
            String desk) {
        Member {
            desk = desk == null ? null : desk.strip();
        }

        boolean holds() {
            return (kind == Kind.USER || kind == Kind.EDITOR)
                    && (seatCount == 1 || seatCount == 2)
                    && (code == null || (code >= 0 && code <= 999 && code != 666))
                    && ((desk == null || desk.isEmpty()) ? kind != Kind.EDITOR : desk.length() <= 3);
        }
    }

    /** Reads a member where the rules cannot see what was sent. */
    static class Unseen extends ValueDeserializer<Member> {
        @Override
        public Member deserialize(JsonParser parser, DeserializationContext context) {
            JsonNode tree = context.readTree(parser);
            return new Member(tree.has("code") ? Kind.ADMIN : Kind.USER, tree.size() % 3, null, null);
        }
    }

    record Team(
            List<@Valid Member> list,
            Set<@Valid Member> set,
            Map<Long, @Valid Member> map,
            Optional<@Valid Member> maybe,
            @JsonDeserialize(using = Unseen.class) @Valid Member unseen) {
        Team {
            list = list == null
                    ? List.of()
                    : list.stream().distinct().skip(list.size() / 3).toList();
        }

        Stream<Member> members() {
            return Stream.of(
                            list.stream(),
                            Stream.ofNullable(set).flatMap(Set::stream),
                            Stream.ofNullable(map).flatMap(byId -> byId.values().stream()),
                            maybe.stream(),
                            Stream.ofNullable(unseen))
                    .flatMap(Function.identity());
        }
    }

    @TestApplication
    static class App {
        final List<Team> delivered = new ArrayList<>();

        @PostRoute("/teams")
        void add(@Validate Team team) {
            delivered.add(team);
        }
    }

    private final Random random = new Random(SEED);

    /** Mostly the first choice. */
    private String mostly(String... choices) {
        return choices[random.nextInt(6) > 0 ? 0 : random.nextInt(choices.length)];
    }

    private String member() {
        List<String> pairs = new ArrayList<>(List.of(
                mostly("'kind'", "'role'", "'KIND'") + ":"
                        + mostly("'user'", "'editor'", "'editor'", "'admin'", "null", "2"),
                mostly("'seatCount'", "'seat_count'", "'other'") + ":"
                        + mostly("1", "'2'", "0", "''", "null", "3", "2.0"),
                mostly(
                        "'code':'007'",
                        "'code':7",
                        "'code':666",
                        "'code':' 666'",
                        "'code':null",
                        "'code':1000",
                        "'none':1"),
                mostly("'desk':'a'", "'desk':'  '", "'desk':' abc '", "'desk':'abcd'", "'desk':null", "'nil':1"),
                mostly("'z':1", "'Kind':'admin'", "'SEATCOUNT':0", "'CODE':666", "'Desk':null")));
        Collections.shuffle(pairs, random);
        return mostly("{" + String.join(",", pairs) + "}", "null", "{" + String.join(",", pairs) + "}");
    }

    private String team() {
        List<String> parts = new ArrayList<>(List.of(
                "'list':[" + member() + "," + member() + "," + member() + "]",
                "'set':[" + member() + "," + member() + "]",
                "'map':{'1':" + member() + "," + mostly("'2'", "'01'", "'+1'") + ":" + member() + "}",
                "'maybe':" + member(),
                "'unseen':" + mostly("{'a':1}", "{}", "{'code':1}")));
        parts.removeIf(part -> random.nextBoolean());
        return ("{" + String.join(",", parts) + "}").replace('\'', '"');
    }

    @Test
    void everyValueOfADeliveredObjectPassesItsOwnRules() {
        new WebApplicationContextRunner().withUserConfiguration(App.class).run(context -> {
            MockMvc mvc = MockMvcBuilders.webAppContextSetup(context).build();
            List<Team> delivered = context.getBean(App.class).delivered;
            for (int i = 0; i < BODIES; i++) {
                String body = team();
                int before = delivered.size();

                int status = mvc.perform(post("/teams")
                                .contentType(MediaType.APPLICATION_JSON)
                                .content(body))
                        .andReturn()
                        .getResponse()
                        .getStatus();

                assertThat(status).as("seed %d, %s", SEED, body).isEqualTo(delivered.size() > before ? 200 : 422);
                assertThat(delivered.stream().skip(before).flatMap(Team::members))
                        .as("seed %d, %s", SEED, body)
                        .allMatch(member -> member != null && member.holds());
            }
            assertThat(delivered.stream()
                            .filter(team -> team.members().findAny().isPresent())
                            .count())
                    .isBetween(BODIES / 10L, BODIES * 9L / 10);
        });
    }
}
