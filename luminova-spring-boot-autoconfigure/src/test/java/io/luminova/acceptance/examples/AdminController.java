package io.luminova.acceptance.examples;

import io.luminova.routing.Handler;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.ViewFolder;
import org.springframework.stereotype.Controller;

@Controller
@Prefix(value = "/admin/(:root)", onError = @Handler(type = Errors.class, method = "onAdminError"))
@ViewFolder("panel")
class AdminController {
    @Route("/admin")
    String index() {
        return "dashboard";
    }

    @Route("/admin/profile")
    @ViewFolder("users")
    String profile() {
        return "profile";
    }
}
