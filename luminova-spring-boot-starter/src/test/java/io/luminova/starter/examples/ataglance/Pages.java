package io.luminova.starter.examples.ataglance;

import io.luminova.routing.GetRoute;
import io.luminova.routing.PageCache;
import io.luminova.routing.PostRoute;
import io.luminova.starter.examples.ataglance.TeaApi.Tea;
import io.luminova.validation.Input;
import io.luminova.validation.Validate;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;

@Controller
class Pages {
    @GetRoute("/teas/new")
    @PageCache // renders it once for all visitors
    String form(Model model) {
        model.addAttribute("tea", Input.of(Map.of())); // the empty form
        return "form";
    }

    @PostRoute("/teas/new")
    String save(@Validate(view = "form", live = true) Tea tea) { // comes back with errors, also while typing
        return "redirect:/";
    }
}
