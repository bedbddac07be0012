package io.luminova.test;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.RouteError;
import io.luminova.routing.Routes;
import io.luminova.routing.Verb;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.format.support.FormattingConversionService;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.ServerResponse;

class RouteMockMvcTest {
    record Note(@Rules("required|max(5)") String text) {}

    record Tea(String name) {}

    static class SoldOut extends RuntimeException {}

    @RestController
    static class OrderController {
        @Route("/orders/(:int)")
        String show(int id) {
            if (id == 0) {
                throw new SoldOut();
            }
            return "order " + id;
        }

        @Route(value = "/admin/(:root)", middleware = Middleware.BEFORE)
        boolean admin(@RequestHeader(required = false) String key) {
            return key != null;
        }

        @Route(value = "/admin/(:root)", error = true)
        String refused(RouteError error) {
            return "scope " + error.status();
        }

        @GetMapping("/admin/spring")
        String spring() {
            return "spring";
        }

        @Route(value = "/notes", methods = Verb.POST)
        String note(@Validate Note note) {
            return note.text();
        }

        @Route("/valid")
        void valid(@Valid Note note) {}

        @Route("/size")
        void size(@RequestParam @Rules("integer|max(3)") int n) {}
    }

    @RestControllerAdvice
    static class ShopAdvice {
        @ExceptionHandler(SoldOut.class)
        @ResponseStatus(HttpStatus.CONFLICT)
        String soldOut() {
            return "sold out";
        }
    }

    private static MockMvcTester shop() {
        MockMvc mvc = RouteMockMvc.standaloneSetup(new OrderController())
                .setControllerAdvice(new ShopAdvice())
                .build();
        return MockMvcTester.create(mvc);
    }

    @Test
    void servesRoutesWithTheirAdvice() {
        MockMvcTester mvc = shop();
        assertThat(mvc.get().uri("/orders/7")).hasBodyTextEqualTo("order 7");
        assertThat(mvc.get().uri("/orders/0")).hasStatus(409).hasBodyTextEqualTo("sold out");
        assertThat(mvc.get().uri("/orders/x")).hasStatus(404);
        assertThat(mvc.put().uri("/orders/7")).hasStatus(405);
        assertThat(mvc.options().uri("/orders/7")).hasStatusOk().containsHeader("Allow");
    }

    @Test
    void guardsAndErrorHandlersCoverSpringsMappings() {
        MockMvcTester mvc = shop();
        assertThat(mvc.get().uri("/admin/spring")).hasStatus(403).hasBodyTextEqualTo("scope 403");
        assertThat(mvc.get().uri("/admin/spring").header("key", "k")).hasBodyTextEqualTo("spring");
        assertThat(mvc.get().uri("/admin/none").header("key", "k")).hasBodyTextEqualTo("scope 404");
    }

    @Test
    void inputIsValidated() {
        MockMvcTester mvc = shop();
        assertThat(mvc.post()
                        .uri("/notes")
                        .contentType(MediaType.APPLICATION_JSON)
                        .content("{\"text\":\"hi\"}"))
                .hasBodyTextEqualTo("hi");
        assertThat(mvc.post().uri("/notes").formField("text", "too long")).hasStatus(422);
        assertThat(mvc.get().uri("/valid?text=toolong")).hasStatus(422);
        assertThat(mvc.get().uri("/valid?text=hi")).hasStatusOk();
        assertThat(mvc.get().uri("/size?n=4")).hasStatus(422);
        assertThat(mvc.get().uri("/size?n=3")).hasStatusOk();
    }

    static class Extras {
        @Route(value = "/files", methods = Verb.POST)
        String store(@RequestParam UploadedFile file, Uploader uploader) {
            uploader.upload(file).orThrow();
            return file.getName();
        }

        @Route(value = "/named", methods = Verb.POST)
        void named(@Validate("order") Input input) {}

        @Route(value = "${teas}/{name}", name = "tea")
        String tea(@PathVariable("name") Tea tea, Routes routes) {
            return routes.link("tea").with("name", tea.name()).toString();
        }

        @Route("/page")
        ModelAndView page() {
            return new ModelAndView("teas/page");
        }

        @EventListener(ContextRefreshedEvent.class)
        void seed() {
            throw new IllegalStateException("No application has started");
        }
    }

    private static RouteMockMvc extras(Object... more) {
        return RouteMockMvc.standaloneSetup(
                        Stream.concat(Stream.of(Extras.class), Stream.of(more)).toArray())
                .addBean("order", RuleSet.of(Map.of("count", "required|integer")))
                .addPlaceholderValue("teas", "/teas");
    }

    @Test
    void uploadsAndNamedSetsWork(@TempDir Path folder) {
        MockMvcTester mvc =
                MockMvcTester.create(extras().addPlaceholderValue("luminova.upload.upload-path", folder.toString())
                        .build());
        assertThat(mvc.post()
                        .uri("/files")
                        .multipart()
                        .file(new MockMultipartFile("file", "a.txt", "text/plain", "tea".getBytes(UTF_8))))
                .hasBodyTextEqualTo("a.txt");
        assertThat(folder.resolve("a.txt")).hasContent("tea");
        assertThat(mvc.post().uri("/named").formField("count", "x")).hasStatus(422);
        assertThat(mvc.post().uri("/named").formField("count", "1")).hasStatusOk();
    }

    @Test
    void springsOptionsApplyToRoutes() {
        FormattingConversionService conversions = new DefaultFormattingConversionService();
        conversions.addConverter(String.class, Tea.class, name -> new Tea(name + "-tea"));
        RouteConfigurer lambdas =
                router -> router.get("/lambda", request -> ServerResponse.ok().body("lambda"));
        MockMvcTester mvc = MockMvcTester.create(extras(lambdas, new OrderController())
                .setConversionService(conversions)
                .addMappedInterceptors(new String[] {"/lambda"}, new HandlerInterceptor() {
                    @Override
                    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                        response.setHeader("X-Seen", "yes");
                        return true;
                    }
                })
                .setHandlerExceptionResolvers(
                        (request, response, handler, exception) -> new ModelAndView("failed", HttpStatus.GONE))
                .setValidator(org.springframework.validation.Validator.forType(
                        Note.class, (note, errors) -> errors.reject("no", "No")))
                .build());
        assertThat(mvc.get().uri("/teas/green")).hasBodyTextEqualTo("/teas/green-tea");
        assertThat(mvc.get().uri("/lambda")).hasBodyTextEqualTo("lambda").hasHeader("X-Seen", "yes");
        assertThat(mvc.get().uri("/orders/0")).hasStatus(410);
        assertThat(mvc.get().uri("/valid?text=hi")).hasStatus(410);
        assertThat(mvc.post().uri("/notes").formField("text", "hi")).hasStatus(410);
    }

    @Test
    void aViewNeedsNoTemplate() {
        assertThat(MockMvcTester.create(extras().build()).get().uri("/page"))
                .hasStatusOk()
                .hasViewName("teas/page");
    }

    static class Mistaken {
        @Route("/a")
        void a(int unfilled) {}
    }

    @Test
    void aMistakeStopsTheBuild() {
        assertThatThrownBy(RouteMockMvc.standaloneSetup(new Mistaken())::build).hasMessageContaining("unfilled");
    }

    static class Forms {
        @Route(value = "/live", methods = Verb.POST)
        void live(@Validate(live = true) Note note) {}

        @Route("/form")
        ModelAndView form() {
            return new ModelAndView("edit", "note", Input.of(Map.of("text", "hi")));
        }
    }

    @Test
    void formsAndLiveValidationWorkAsInAnApplication() {
        MockMvcTester mvc = MockMvcTester.create(
                RouteMockMvc.standaloneSetup(new Forms(), new OrderController()).build());

        assertThat(mvc.get().uri("/orders/7").header("Precognition", "true")).hasStatus(400);
        assertThat(mvc.get().uri("/admin/spring").header("key", "k").header("Precognition", "true"))
                .hasStatus(400);
        assertThat(mvc.get().uri("/form"))
                .model()
                .extractingByKey(BindingResult.MODEL_KEY_PREFIX + "note")
                .isInstanceOfSatisfying(
                        BindingResult.class,
                        errors -> assertThat(errors.getFieldValue("text")).isEqualTo("hi"));
    }
}
