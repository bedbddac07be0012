package io.luminova.starter.examples.validation;

import io.luminova.routing.PostRoute;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ParcelController {
    record Parcel(
            @Rules("required|string|max:3") String label,
            @Rules("required|digits:5") Integer zip,
            @Rules("required|integer") int floor) {
        Parcel {
            label = label == null ? null : label.strip();
        }
    }

    @PostRoute("/parcels")
    Parcel add(@Validate Parcel parcel) {
        return parcel;
    }
}
