package io.luminova.demo.admin;

import io.luminova.demo.post.PostDraft;
import io.luminova.demo.post.PostService;
import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.routing.ViewFolder;
import io.luminova.validation.Input;
import io.luminova.validation.Validate;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The pages behind the login, which {@link AdminArea} asks for. */
@Controller
@Prefix(value = "/admin", relative = true)
@ViewFolder("admin")
class EditorController {
    private final PostService posts;

    EditorController(PostService posts) {
        this.posts = posts;
    }

    @GetRoute(name = "admin")
    String list(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("page", posts.page(page));
        return "posts";
    }

    @GetRoute(value = "/posts/new", name = "admin.new")
    String write(Model model) {
        model.addAttribute("post", Input.of(Map.of()));
        return "form";
    }

    @PostRoute("/posts/new")
    String create(@Validate(value = "post", view = "form", live = true) Input input, RedirectAttributes next) {
        posts.create(input.as(PostDraft.class));
        return done("The post is published.", next);
    }

    @GetRoute(value = "/posts/(:int)", name = "admin.edit")
    String edit(long id, Model model) {
        model.addAttribute("post", posts.show(id)).addAttribute("id", id);
        return "form";
    }

    @PostRoute("/posts/(:int)")
    String update(long id, @Validate(value = "post", view = "form", live = true) Input input, RedirectAttributes next) {
        posts.update(id, input.as(PostDraft.class));
        return done("The changes are saved.", next);
    }

    @PostRoute(value = "/posts/(:int)/delete", name = "admin.delete")
    String delete(long id, RedirectAttributes next) {
        posts.delete(id);
        return done("The post is deleted.", next);
    }

    private static String done(String notice, RedirectAttributes next) {
        next.addFlashAttribute("notice", notice);
        return "redirect:/admin";
    }
}
