package io.luminova.starter.examples.login;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Guard;
import io.luminova.routing.Guarded;
import io.luminova.routing.PostRoute;
import io.luminova.validation.Input;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.ValidationFailedException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.SessionAttribute;

@Controller
class LoginController {
    record Login(
            @Rules("required|email") String email,
            @Rules("required|string") String password) {}

    record User(String email) {}

    @GetRoute("/login")
    String form(Model model) {
        model.addAttribute("login", Input.of(Map.of()));
        return "login";
    }

    @PostRoute("/login")
    @Guarded("throttle:login")
    String logIn(@Validate(view = "login") Login login, HttpServletRequest request) {
        if (!login.password().equals("secret")) { // ask your users and a PasswordEncoder here
            throw ValidationFailedException.of("password", "The email or the password is wrong.");
        }
        request.getSession().setAttribute("user", new User(login.email()));
        request.changeSessionId(); // whoever knew the old id must not be signed in by it
        return "redirect:/account";
    }

    @Guard("user")
    User user(@SessionAttribute(required = false) User user, HttpServletResponse response) throws IOException {
        if (user == null) {
            response.sendRedirect("/login");
        }
        return user;
    }

    @GetRoute("/account")
    @Guarded("user")
    @ResponseBody
    String account(User user) {
        return "Hello, " + user.email();
    }
}
