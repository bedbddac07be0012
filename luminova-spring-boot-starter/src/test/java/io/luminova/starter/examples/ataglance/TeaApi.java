package io.luminova.starter.examples.ataglance;

import io.luminova.routing.DeleteRoute;
import io.luminova.routing.GetRoute;
import io.luminova.routing.Guarded;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.routing.Routes;
import io.luminova.starter.examples.ataglance.Access.User;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Prefix(value = "/api/teas", relative = true) // stands before each path of the class
class TeaApi {
    record Tea(@Rules("required|string|max:40") String name) {} // rules, spelt as in Laravel

    @GetRoute(value = "/(:int)", name = "tea") // (:int) takes digits, and {name} any segment
    Tea show(long id) {
        return new Tea("Tea " + id);
    }

    @PostRoute
    @Guarded("throttle:60,1") // 60 requests in 1 minute
    String add(@Validate Tea tea, Routes routes) { // JSON or a form; 422 if a rule is broken
        return routes.link("tea").with("id", 7).toString(); // a link to a named route
    }

    @DeleteRoute("/(:int)")
    @Guarded("user") // a named guard, which also provides the User
    String delete(long id, User user) {
        return user.name() + " deleted " + id;
    }
}
