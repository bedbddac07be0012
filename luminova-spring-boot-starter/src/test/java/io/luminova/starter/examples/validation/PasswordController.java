package io.luminova.starter.examples.validation;

import io.luminova.routing.PostRoute;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import org.springframework.web.bind.annotation.RestController;

@RestController
class PasswordController {
    @Validate
    record NewPassword(
            @Rules("required|string|min:8") String password,
            @Rules("required|same:password") String passwordAgain) {}

    @PostRoute("/password")
    String change(@Validate NewPassword input) {
        return "Changed";
    }
}
