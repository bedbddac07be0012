package io.luminova.demo.admin;

import io.luminova.demo.access.AdminPassword;
import io.luminova.routing.Routes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.util.WebUtils;

@Controller
class LoginController {
    private static final String SIGNED_IN = "signedIn";

    private final AdminPassword adminPassword;

    LoginController(AdminPassword adminPassword) {
        this.adminPassword = adminPassword;
    }

    /** Before-middleware. It takes no {@code HttpSession}, since that would create one for every stranger. */
    @Nullable
    ResponseEntity<Void> requireLogin(HttpServletRequest request, Routes routes) {
        if (WebUtils.getSessionAttribute(request, SIGNED_IN) != null) {
            return null;
        }
        return ResponseEntity.status(HttpStatus.SEE_OTHER)
                .location(URI.create(routes.url("login")))
                .build();
    }

    String form() {
        return "login";
    }

    String logIn(
            @RequestParam(defaultValue = "") String password,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        if (!adminPassword.matches(password)) {
            response.setStatus(HttpStatus.FORBIDDEN.value());
            model.addAttribute("wrong", true);
            return "login";
        }
        HttpSession session = request.getSession();
        // Whoever knew the id before the login must not gain by it.
        request.changeSessionId();
        session.setAttribute(SIGNED_IN, true);
        return "redirect:/admin";
    }

    String logOut(HttpSession session) {
        session.invalidate();
        return "redirect:/";
    }
}
