package io.luminova.demo.admin;

import io.luminova.demo.access.AdminPassword;
import io.luminova.routing.GetRoute;
import io.luminova.routing.Guarded;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.routing.ViewFolder;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
@Prefix(value = "/admin", relative = true)
@ViewFolder("admin")
class LoginController {
    static final String SIGNED_IN = "signedIn";

    private final AdminPassword adminPassword;

    LoginController(AdminPassword adminPassword) {
        this.adminPassword = adminPassword;
    }

    @GetRoute(value = "/login", name = "login")
    String form() {
        return "login";
    }

    @PostRoute("/login")
    @Guarded("throttle:login")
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

    @PostRoute(value = "/logout", name = "logout")
    String logOut(HttpSession session) {
        session.invalidate();
        return "redirect:/";
    }
}
