package io.luminova.starter.examples.links;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Routes;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
class OrderController {
    @GetRoute(path = "/orders/(:int)", name = "order")
    @ResponseBody
    String show(int id, Routes routes) {
        return "Next: " + routes.link("order").with("id", id).query("page", 2);
    }

    @GetRoute("/orders/latest")
    String latest(Routes routes) {
        return "redirect:" + routes.link("order").with("id", 7).path();
    }
}
