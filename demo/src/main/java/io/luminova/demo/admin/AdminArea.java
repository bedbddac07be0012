package io.luminova.demo.admin;

import io.luminova.routing.Middleware;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.routing.Routes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.util.WebUtils;

/** What holds for every path under /admin, whether a route has it or not: the login, two headers and the error page. */
@Controller
@Prefix(value = "/admin", relative = true)
class AdminArea {
    /** It takes no {@code HttpSession}, since that would create one for every stranger. */
    @Route(middleware = Middleware.BEFORE, except = "/login")
    @Nullable
    ResponseEntity<Void> requireLogin(HttpServletRequest request, Routes routes) {
        if (WebUtils.getSessionAttribute(request, LoginController.SIGNED_IN) != null) {
            return null;
        }
        return ResponseEntity.status(HttpStatus.SEE_OTHER)
                .location(routes.link("login").toUri())
                .build();
    }

    @Route(middleware = Middleware.AFTER)
    void keepPrivate(HttpServletResponse response) {
        response.setHeader("Cache-Control", "no-store");
        response.setHeader("X-Frame-Options", "DENY");
    }

    @Route(error = true)
    String problem(RouteError error, Model model) {
        model.addAttribute("error", error);
        return "admin/problem";
    }
}
