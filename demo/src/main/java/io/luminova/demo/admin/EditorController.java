package io.luminova.demo.admin;

import io.luminova.demo.post.PostDraft;
import io.luminova.demo.post.PostService;
import io.luminova.validation.Input;
import io.luminova.validation.Validate;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** {@link AdminRoutes} gives these methods their paths, and their views the folder {@code admin}. */
@Controller
class EditorController {
    private final PostService posts;

    EditorController(PostService posts) {
        this.posts = posts;
    }

    String list(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("page", posts.page(page));
        return "posts";
    }

    String write(Model model) {
        model.addAttribute("post", Input.of(Map.of()));
        return "form";
    }

    String create(@Validate(value = "post", view = "form", live = true) Input input, RedirectAttributes next) {
        posts.create(input.as(PostDraft.class));
        return done("The post is published.", next);
    }

    String edit(long id, Model model) {
        model.addAttribute("post", posts.show(id)).addAttribute("id", id);
        return "form";
    }

    String update(long id, @Validate(value = "post", view = "form", live = true) Input input, RedirectAttributes next) {
        posts.update(id, input.as(PostDraft.class));
        return done("The changes are saved.", next);
    }

    String delete(long id, RedirectAttributes next) {
        posts.delete(id);
        return done("The post is deleted.", next);
    }

    private static String done(String notice, RedirectAttributes next) {
        next.addFlashAttribute("notice", notice);
        return "redirect:/admin";
    }
}
