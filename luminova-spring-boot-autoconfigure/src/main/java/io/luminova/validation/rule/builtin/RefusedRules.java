package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.RuleDefinition;
import java.util.List;

/** Laravel's rules that cannot be kept here. An application may supply its own under the same name. */
final class RefusedRules {
    private static final String OF_LOGIN =
            "It needs the signed-in user and the password encoder, which only the application knows."
                    + " Define a NamedRule bean of this name.";

    private RefusedRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                refused(
                        "active_url",
                        "It asks a name server, and no rule touches the network. Write url, or look the host up in a callback."),
                refused("current_password", OF_LOGIN),
                refused("password", OF_LOGIN));
    }

    private static RuleDefinition refused(String name, String reason) {
        return new RuleDefinition(name, 0, RuleDefinition.ANY, call -> {
            throw call.invalid(reason);
        });
    }
}
