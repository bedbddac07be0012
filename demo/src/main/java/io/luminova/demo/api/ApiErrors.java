package io.luminova.demo.api;

import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.stereotype.Component;

/** Answers errors under /api/v1. The rest of /api has a built-in handler, set in application.yml. */
@Component
class ApiErrors {
    @Route(value = "/api/v1/(:root)", error = true)
    ProblemDetail error(RouteError error) {
        ProblemDetail problem =
                ProblemDetail.forStatusAndDetail(HttpStatusCode.valueOf(error.status()), error.detail());
        if (!error.violations().isEmpty()) {
            problem.setProperty("errors", error.violations());
        }
        return problem;
    }
}
