package io.luminova.acceptance.examples;

import io.luminova.routing.Handler;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.web.bind.annotation.RestController;

@SpringBootTest(classes = {SiteContract.Site.class, AnnotatedSiteTest.VersionController.class})
class AnnotatedSiteTest extends SiteContract {
    @RestController
    @Prefix(value = "/api/(:version)", relative = true, onError = @Handler(method = "missing"))
    static class VersionController {
        @Route("/status")
        String status(String version) {
            return "Version " + version;
        }

        String missing() {
            return "Not in this version";
        }
    }

    @ParameterizedTest
    @CsvSource({"/stacked", "/optional", "/aliased"})
    void oneMethodServesAPathWithAndWithoutItsLastSegment(String path) {
        assertAnswer("GET " + path, 200, "Dashboard");
        assertAnswer("GET " + path + "/ada", 200, "Profile of ada");
    }

    @ParameterizedTest
    @CsvSource({"/entries/7", "/entries/id/7", "/entries/key/7"})
    void placeholdersExpressionsAndNamesAllCapture(String path) {
        assertAnswer("GET " + path, 200, "Entry 7");
    }

    @Test
    void aPrefixCanAskForAVersion() {
        assertAnswer("GET /api/1.0.0/status", 200, "Version 1.0.0");
        assertAnswer("GET /api/1.0.0/nothing", 404, "Not in this version");
        assertAnswer("GET /api/latest/status", 404, "\"status\":404");
    }
}
