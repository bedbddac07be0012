package io.luminova.integration.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Route;
import io.luminova.routing.Routes;
import io.luminova.routing.Verb;
import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;

/** What docs/from-spring.md says of several paths, generated interfaces and operation ids. */
class PortingExampleTest {
    @RestController
    @RequestMapping({"/shop", "/store"})
    static class SearchBefore {
        @RequestMapping(
                path = {"/search", "/find"},
                method = {RequestMethod.GET, RequestMethod.POST})
        String search() {
            return "Nothing found";
        }
    }

    @RestController
    @RequestMapping({"/shop", "/store"})
    static class SearchAfter {
        @GetRoute({"/search", "/find"})
        @PostRoute({"/search", "/find"})
        String search() {
            return "Nothing found";
        }

        @Route(value = "/ping", aliases = "/alive", methods = Verb.ANY)
        String ping() {
            return "Here";
        }
    }

    /** In the form that OpenAPI Generator writes. */
    interface PetsApi {
        @Operation(operationId = "showPetById")
        @RequestMapping(method = RequestMethod.GET, value = "/pets/{petId}", produces = "application/json")
        default List<Long> showPet(@PathVariable("petId") Long petId) {
            throw new UnsupportedOperationException();
        }
    }

    @RestController
    static class PetController implements PetsApi {
        @Override
        @GetRoute(path = "/pets/{petId}", produces = "application/json", name = "pet")
        public List<Long> showPet(Long id) {
            return List.of(id);
        }
    }

    @RestController
    static class BarePetController implements PetsApi {
        @Override
        @GetRoute("/animals/{petId}")
        public List<Long> showPet(Long id) {
            return List.of(id);
        }
    }

    @RestController
    static class Books {
        @GetMapping("/books")
        String show() {
            return "Books";
        }
    }

    @RestController
    static class FilmsBefore {
        @GetMapping("/films")
        String show() {
            return "Films";
        }
    }

    @RestController
    static class FilmsAfter {
        @GetRoute("/films")
        String show() {
            return "Films";
        }
    }

    @Test
    void eachPathAndMethodIsServedBeforeAndAfterThePort() {
        for (Class<?> controller : List.of(SearchBefore.class, SearchAfter.class)) {
            Documents.withoutSpringdoc().withBean(controller).run(context -> {
                MockMvcTester mvc = MockMvcTester.from(context);
                for (String path : List.of("/shop/search", "/shop/find", "/store/search", "/store/find")) {
                    assertThat(mvc.get().uri(path)).hasBodyTextEqualTo("Nothing found");
                    assertThat(mvc.post().uri(path)).hasBodyTextEqualTo("Nothing found");
                    assertThat(mvc.put().uri(path)).hasStatus(405);
                }
            });
        }
    }

    @Test
    void aRouteForAnyMethodTakesFurtherPathsAsAliases() {
        Documents.withoutSpringdoc().withBean(SearchAfter.class).run(context -> {
            MockMvcTester mvc = MockMvcTester.from(context);
            assertThat(mvc.get().uri("/shop/ping")).hasBodyTextEqualTo("Here");
            assertThat(mvc.put().uri("/store/alive")).hasBodyTextEqualTo("Here");
        });
    }

    @Test
    void anOverrideKeepsTheParametersAndSwaggerAnnotationsOfItsInterface() {
        Documents.withSpringdoc().withBean(PetController.class).run(context -> {
            assertThat(MockMvcTester.from(context).get().uri("/pets/7")).hasBodyTextEqualTo("[7]");
            assertThat(context.getBean(Routes.class).path("pet", 7)).isEqualTo("/pets/7");
        });
        assertThat(ids(PetController.class)).isEqualTo(Map.of("get /pets/{petId}", "showPetById"));
    }

    @Test
    void theRouteOfAnOverrideReplacesTheWholeMappingOfItsInterface() {
        Documents.withoutSpringdoc().withBean(BarePetController.class).run(context -> {
            MockMvcTester mvc = MockMvcTester.from(context);
            assertThat(mvc.get().uri("/pets/7")).hasStatus(404);
            assertThat(mvc.get().uri("/animals/7").header("Accept", "application/pet+json"))
                    .hasBodyTextEqualTo("[7]");
        });
    }

    @Test
    void anOperationIdThatSeveralMethodsShareChangesWithThePort() {
        assertThat(ids(Books.class, FilmsBefore.class).values()).containsExactlyInAnyOrder("show", "show_1");
        assertThat(ids(Books.class, FilmsAfter.class)).isEqualTo(Map.of("get /books", "show", "get /films", "show2"));
    }

    private static Map<String, String> ids(Class<?>... controllers) {
        Map<String, String> ids = new TreeMap<>();
        Documents.operations(Documents.of(Documents.withSpringdoc().withUserConfiguration(controllers)))
                .forEach((name, operation) ->
                        ids.put(name, operation.path("operationId").asString()));
        return ids;
    }
}
