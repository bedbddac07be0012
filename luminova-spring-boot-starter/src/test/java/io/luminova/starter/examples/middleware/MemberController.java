package io.luminova.starter.examples.middleware;

import io.luminova.routing.DeleteRoute;
import io.luminova.routing.GetRoute;
import io.luminova.routing.Guard;
import io.luminova.routing.GuardArgument;
import io.luminova.routing.Guarded;
import java.util.Optional;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

@RestController
class MemberController {
    record User(String name, String role) {}

    @Guard("user")
    User user(@RequestHeader Optional<String> key) {
        return key.equals(Optional.of("secret")) ? new User("Ada", "editor") : null;
    }

    @Guard("role")
    boolean role(@GuardArgument String wanted, User user) {
        return user.role().equals(wanted);
    }

    @GetRoute("/members/me")
    @Guarded("user")
    String me(User user) {
        return user.name();
    }

    @DeleteRoute("/members/(:int)")
    @Guarded({"user", "role:admin"})
    void delete(long id) {}
}
