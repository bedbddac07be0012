package io.luminova.acceptance.examples;

import io.luminova.routing.RouteError;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.ModelAndView;

/** Error handlers that the other examples name. */
@Controller
class Errors {
    static ModelAndView onWebError(HttpServletResponse response) {
        return new ModelAndView("failure", Map.of("area", "web", "status", response.getStatus()));
    }

    ModelAndView onAdminError(RouteError error) {
        return new ModelAndView("failure", Map.of("area", "admin", "status", error.status()));
    }

    @ResponseBody
    Map<String, Object> onApiError(RouteError error) {
        return Map.of("status", error.status(), "message", error.detail());
    }
}
