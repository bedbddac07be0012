package io.luminova.acceptance.examples;

import io.luminova.routing.Handler;
import io.luminova.routing.Middleware;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.Routes;
import io.luminova.routing.Segments;
import io.luminova.routing.Status;
import io.luminova.routing.Verb;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
@Prefix(value = "/(?!api|admin).*", onError = @Handler(type = Errors.class, method = "onWebError"))
class WebController {
    @Route(value = "/(:root)", middleware = Middleware.BEFORE, except = "/login")
    Status signedIn(HttpSession session) {
        return session.getAttribute("user") != null ? Status.SUCCESS : Status.ERROR;
    }

    @Route(value = "/user/(:root)", middleware = Middleware.AFTER)
    void keepPrivate(HttpServletResponse response) {
        response.setHeader("Cache-Control", "private");
    }

    @Route("/")
    @Route("/home")
    @Route(
            value = "/default",
            methods = {Verb.GET, Verb.POST})
    String index(Model model) {
        model.addAttribute("title", "the site");
        return "index";
    }

    @Route(
            value = "/about",
            aliases = {"/about-us", "/company/about"})
    String about() {
        return "about";
    }

    @Route("/login")
    @ResponseBody
    String login() {
        return "Sign in";
    }

    @Route("/user")
    String dashboard() {
        return "dashboard";
    }

    @Route(value = "/user/(:username)", name = "profile")
    String profile(String username, Model model) {
        model.addAttribute("username", username);
        return "profile";
    }

    @Route(value = "/user/(:username)", methods = Verb.POST)
    @ResponseBody
    Map<String, String> update(String username, @RequestParam String email) {
        return Map.of("user", username, "email", email);
    }

    @Route("/stacked")
    @Route("/stacked/(:username)")
    String stacked(Optional<String> username, Model model) {
        return username.map(name -> profile(name, model)).orElse("dashboard");
    }

    @Route("/optional/(:optional)")
    String optional(String username, Model model) {
        return stacked(Optional.ofNullable(username), model);
    }

    @Route(value = "/aliased", aliases = "/aliased/(:optional)")
    String aliased(String username, Model model) {
        return optional(username, model);
    }

    @Route(
            value = "/entries/(:int)",
            aliases = {"/entries/id/([0-9]+)", "/entries/key/{$id}"})
    @ResponseBody
    String entry(long id) {
        return "Entry " + id;
    }

    @Route(value = "/contact", methods = Verb.ANY)
    @ResponseBody
    String contact(HttpServletRequest request) {
        return request.getMethod() + " from " + request.getParameter("name");
    }

    @Route("/where/(:root)")
    @ResponseBody
    String where(Segments segments, Routes routes) {
        return String.join(
                " ", segments.prefix(), segments.previous(), routes.getSegment().current());
    }

    @Route("/me")
    String me(Routes routes) {
        return "redirect:" + routes.path("profile", "ada");
    }

    @Route("/retired")
    void retired(Routes routes) {
        routes.triggerError(410);
    }

    @Route("/unwritten")
    String unwritten() {
        return "no-such-template";
    }
}
