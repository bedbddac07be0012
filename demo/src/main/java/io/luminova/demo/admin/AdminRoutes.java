package io.luminova.demo.admin;

import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Router;
import java.util.Map;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.function.ServerResponse;

@Component
class AdminRoutes implements RouteConfigurer {
    @Override
    public void configure(Router router) {
        router.bind("/admin", admin -> {
            admin.viewFolder("admin");
            admin.middleware("ANY", "/(:root)", "LoginController::requireLogin").except("/login");
            admin.after("ANY", "/(:root)", (request, response) -> {
                response.setHeader("Cache-Control", "no-store");
                response.setHeader("X-Frame-Options", "DENY");
            });
            admin.onError((request, error) ->
                    ServerResponse.status(error.status()).render("problem", Map.of("error", error)));

            admin.get("/login", "LoginController::form").name("login");
            admin.post("/login", "LoginController::logIn").guarded("throttle:login");
            admin.post("/logout", "LoginController::logOut");

            admin.get("/", "EditorController::list");
            admin.get("/posts/new", "EditorController::write");
            admin.post("/posts/new", "EditorController::create");
            admin.get("/posts/(:int)", "EditorController::edit");
            admin.post("/posts/(:int)", "EditorController::update");
            admin.post("/posts/(:int)/delete", "EditorController::delete");
        });
    }
}
