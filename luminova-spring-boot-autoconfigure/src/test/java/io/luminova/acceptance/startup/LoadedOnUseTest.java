package io.luminova.acceptance.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.testing.Jvm;
import io.luminova.testing.TestApplication;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.ModelAndView;

class LoadedOnUseTest {

    @TestApplication
    public static class App {
        public static void main(String[] arguments) {
            Jvm.serve(App.class, wire -> List.of(wire.send("GET /forward")));
        }

        @Route(middleware = Middleware.BEFORE)
        void guard() {}

        @Route("/forward")
        ModelAndView forward() {
            return new ModelAndView("forward:/page");
        }

        @Route("/page")
        @ResponseBody
        String page() {
            return "page";
        }
    }

    @Test
    void routesAndGuardsLoadNothingOfThePageCacheOrTheIndex(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("classes.log");
        assertThat(Jvm.run(Jvm.classPath(), App.class, "-Xlog:class+load:file=\"" + log + "\"::filecount=0"))
                .containsExactly("200 page");
        assertThat(Files.readAllLines(log).stream().filter(line -> line.contains(" io.luminova.web.")))
                .anyMatch(line -> line.contains("RouteSelector"))
                .filteredOn(line -> line.contains(".web.cache.") || line.contains(".web.index."))
                .isEmpty();
    }
}
