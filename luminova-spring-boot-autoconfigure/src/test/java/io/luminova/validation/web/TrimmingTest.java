package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.PostRoute;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Sender;
import io.luminova.validation.Input;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.web.bind.annotation.RestController;

@SpringBootTest(
        classes = {RunningServer.Starter.class, TrimmingTest.Accounts.class},
        properties = {"luminova.validation.trim=true", "luminova.validation.rule-sets.note.rules.text=string|max:2"},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class TrimmingTest {
    record Account(@Rules("email") String email, String newPassword, List<String> tags, Map<String, String> more) {}

    @RestController
    static class Accounts {
        @PostRoute("/account")
        String account(@Validate Account account) {
            return account.toString();
        }

        @PostRoute("/note")
        String note(@Validate("note") Input note) {
            return note.asMap().toString();
        }
    }

    @Test
    void textIsTrimmedBeforeItIsJudgedAndBoundButNoPassword(@LocalServerPort int port) {
        Sender client = new Sender(port);
        String account = "Account[email=a@example.com, newPassword= p , tags=[a, b], more={x=y, PASSWORD= q}]";

        assertThat(client.json(
                                "/account",
                                "{'email': ' a@example.com\\n', 'newPassword': ' p ', 'tags': ['a', ' b'], 'more': {'x': 'y ', 'PASSWORD': ' q'}}")
                        .summary())
                .isEqualTo(account);
        assertThat(client.form(
                                "/account",
                                "email=\u00a0a@example.com&new_password= p &tags=a&tags= b&more[x]=y &more[PASSWORD]= q")
                        .summary())
                .isEqualTo(account);
        assertThat(client.form("/note", "text= ab ").summary()).isEqualTo("{text=ab}");
    }
}
