package io.luminova.demo.admin;

import io.luminova.demo.post.PostDraft;
import io.luminova.demo.post.PostService;
import io.luminova.validation.Input;
import io.luminova.validation.Validate;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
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
        model.addAttribute("post", new PostDraft("", ""));
        return "form";
    }

    ModelAndView create(@Validate("post") Input input, BindingResult errors, RedirectAttributes next) {
        if (errors.hasErrors()) {
            return new ModelAndView("form", HttpStatus.UNPROCESSABLE_CONTENT);
        }
        posts.create(input.as(PostDraft.class));
        return done("The post is published.", next);
    }

    ModelAndView edit(long id) {
        return new ModelAndView("form", "post", posts.show(id)).addObject("id", id);
    }

    ModelAndView update(long id, @Validate("post") Input input, BindingResult errors, RedirectAttributes next) {
        if (errors.hasErrors()) {
            return new ModelAndView("form", HttpStatus.UNPROCESSABLE_CONTENT).addObject("id", id);
        }
        posts.update(id, input.as(PostDraft.class));
        return done("The changes are saved.", next);
    }

    ModelAndView delete(long id, RedirectAttributes next) {
        posts.delete(id);
        return done("The post is deleted.", next);
    }

    private static ModelAndView done(String notice, RedirectAttributes next) {
        next.addFlashAttribute("notice", notice);
        return new ModelAndView("redirect:/admin");
    }
}
