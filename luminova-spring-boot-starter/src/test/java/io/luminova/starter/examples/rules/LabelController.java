package io.luminova.starter.examples.rules;

import io.luminova.routing.PostRoute;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import org.springframework.web.bind.annotation.RestController;

@RestController
class LabelController {
    record Label(
            @Rules(value = "required|in_series:TEA", messages = "required=Which label?")
            String code) {}

    @PostRoute("/labels")
    Label add(@Validate Label label) {
        return label;
    }
}
