package io.luminova.demo;

import io.luminova.routing.Route;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.util.UriComponentsBuilder;

@Controller
class PageController {
    @Route("/")
    String home(Model model, UriComponentsBuilder site) {
        model.addAttribute("posts", site.path("/api/v1/posts").toUriString());
        return "home";
    }
}
