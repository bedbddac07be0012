package io.luminova.demo.site;

import io.luminova.demo.post.PostService;
import io.luminova.routing.GetRoute;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.upload.Uploader;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class PageController {
    private final PostService posts;

    PageController(PostService posts) {
        this.posts = posts;
    }

    @GetRoute(value = "/", name = "home")
    @PageCache
    String home(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("page", posts.page(page));
        return "home";
    }

    // Not (:int): /posts/07 would be a second cached copy, which no edit evicts.
    @GetRoute(value = "/posts/([1-9][0-9]*)", name = "post")
    @PageCache
    String post(long id, Model model) {
        model.addAttribute("post", posts.show(id));
        return "post";
    }

    @GetRoute("/p/([a-z0-9_-]+)")
    String shortLink(String slug) {
        return "redirect:/posts/" + posts.idOf(slug);
    }

    /** The page holds no data. Its script asks for the token and calls the files API. */
    @GetRoute(value = "/uploads", name = "uploads")
    String uploads(Model model, Uploader uploader) {
        model.addAttribute("maxSize", uploader.defaults().maxSize());
        return "uploads";
    }

    /** For every path that has no error handler of its own, as /admin and /api have. */
    @Route(error = true)
    String problem(RouteError error, Model model) {
        model.addAttribute("error", error);
        return "problem";
    }
}
