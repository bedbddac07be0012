package io.luminova.demo.site;

import io.luminova.routing.Route;
import io.luminova.upload.Uploader;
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

    /** The page holds no data. Its script asks for the token and calls the files API. */
    @Route("/uploads")
    String uploads(Model model, Uploader uploader) {
        model.addAttribute("maxSize", uploader.defaults().maxSize());
        return "uploads";
    }
}
