package io.luminova.starter.examples.rules;

import io.luminova.routing.PostRoute;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import org.springframework.web.bind.annotation.RestController;

@RestController
class LabelController {
    record Label(@Rules("required|in_series(TEA)") String code) {}

    @PostRoute("/labels")
    Label add(@Validate Label label) {
        return label;
    }
}
