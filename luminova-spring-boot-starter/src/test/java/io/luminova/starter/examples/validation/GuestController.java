package io.luminova.starter.examples.validation;

import io.luminova.routing.PostRoute;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import org.springframework.web.bind.annotation.RestController;

@RestController
class GuestController {
    record Guest(
            @Rules("required|email") String email,
            @Rules("nullable|integer|between:1,8") Integer seats) {}

    @PostRoute("/guests")
    Guest add(@Validate Guest guest) {
        return guest;
    }
}
