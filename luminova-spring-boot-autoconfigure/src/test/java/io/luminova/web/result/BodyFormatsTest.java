package io.luminova.web.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonView;
import io.luminova.routing.GetRoute;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.core.MethodParameter;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** The same methods under Spring's mappings are the oracle. Requests come in a seeded order, so each meets what others left. */
class BodyFormatsTest {
    private static final List<String> KINDS = List.of(
            "item",
            "text",
            "builder",
            "bytes",
            "list",
            "optional",
            "none",
            "file",
            "problem",
            "item.bat",
            "item;a.bat",
            "item%2Ebat");
    private static final List<String> ACCEPTS = List.of(
            "X-None: 1",
            "Accept: application/json",
            "Accept: text/html,application/xhtml+xml,*/*;q=0.8",
            "Accept: text/csv, application/vnd.snake+json;q=0.5",
            "Accept: text/plain;charset=ISO-8859-1",
            "Accept: image/png",
            "Accept: nonsense");

    interface Summary {}

    record Item(@JsonView(Summary.class) String shortName, String secret) {
        static final Item ONE = new Item("pen", "ink");
    }

    @RestController
    static class Results {
        @GetMapping("/spring/any/{kind}")
        @GetRoute("/route/any/{kind}")
        Object any(@PathVariable String kind) {
            return switch (kind) {
                case "text" -> "plain";
                case "builder" -> CharBuffer.wrap("built");
                case "bytes" -> "bytes".getBytes(UTF_8);
                case "list" -> List.of(Item.ONE);
                case "optional" -> Optional.of(Item.ONE);
                case "none" -> null;
                case "file" -> new ByteArrayResource("file".getBytes(UTF_8));
                case "problem" -> ProblemDetail.forStatus(409);
                case "entity" -> ResponseEntity.accepted().body(Item.ONE);
                case "later" -> (Callable<Item>) () -> Item.ONE;
                default -> Item.ONE;
            };
        }

        @GetMapping("/spring/entity/{kind}")
        @GetRoute("/route/entity/{kind}")
        ResponseEntity<Object> entity(@PathVariable String kind) {
            return ResponseEntity.status(kind.equals("problem") ? 409 : 200)
                    .eTag("1")
                    .body(any(kind));
        }

        @GetMapping("/spring/summary")
        @GetRoute("/route/summary")
        @JsonView(Summary.class)
        ResponseEntity<List<Item>> summary() {
            return ResponseEntity.ok(List.of(Item.ONE));
        }

        @GetMapping("/spring/brief")
        @GetRoute("/route/brief")
        @JsonView(Summary.class)
        Item brief() {
            return Item.ONE;
        }

        @GetMapping(
                path = "/spring/produced",
                produces = {"application/vnd.snake+json", "application/json"})
        @GetRoute(
                value = "/route/produced",
                produces = {"application/vnd.snake+json", "application/json"})
        Item produced() {
            return Item.ONE;
        }

        @GetMapping("/spring/typed")
        @GetRoute("/route/typed")
        Item typed(HttpServletResponse response) {
            if (isMarked()) {
                response.setContentType("application/vnd.snake+json");
            }
            return Item.ONE;
        }
    }

    private static boolean isMarked() {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                && current.getRequest().getHeader("X-Mark") != null;
    }

    @ControllerAdvice
    static class Envelope implements ResponseBodyAdvice<Object> {
        @Override
        public boolean supports(MethodParameter type, Class<? extends HttpMessageConverter<?>> converter) {
            return isMarked();
        }

        @Override
        public Object beforeBodyWrite(
                Object body,
                MethodParameter type,
                MediaType selected,
                Class<? extends HttpMessageConverter<?>> converter,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            response.getHeaders().add("X-Advice", selected + " by " + converter.getSimpleName());
            return body instanceof Item ? Map.of("data", body) : body instanceof String ? null : body;
        }
    }

    /** Offers itself only to some requests. */
    static class MoodyCsv extends AbstractHttpMessageConverter<Item> {
        MoodyCsv() {
            super(new MediaType("text", "csv"));
        }

        @Override
        protected boolean supports(Class<?> type) {
            return type == Item.class && isMarked();
        }

        @Override
        protected Item readInternal(Class<? extends Item> type, HttpInputMessage message) {
            throw new UnsupportedOperationException();
        }

        @Override
        protected void writeInternal(Item item, HttpOutputMessage message) throws IOException {
            message.getBody().write((item.shortName() + "," + item.secret()).getBytes(UTF_8));
        }
    }

    static class OwnConverters implements WebMvcConfigurer {
        @Override
        public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
            converters.addCustomConverter(new MoodyCsv());
        }
    }

    static class OwnNegotiation implements WebMvcConfigurer {
        @Override
        public void configureContentNegotiation(ContentNegotiationConfigurer negotiation) {
            negotiation.defaultContentTypeStrategy(request ->
                    List.of(isMarked() ? MediaType.parseMediaType("application/vnd.snake+json") : MediaType.ALL));
        }
    }

    /** Takes the results of some requests. */
    static class MoodyHandler implements HandlerMethodReturnValueHandler {
        @Override
        public boolean supportsReturnType(MethodParameter type) {
            return isMarked();
        }

        @Override
        public void handleReturnValue(
                Object value, MethodParameter type, ModelAndViewContainer model, NativeWebRequest request) {
            request.getNativeResponse(HttpServletResponse.class).setStatus(204);
            model.setRequestHandled(true);
        }
    }

    @Test
    void answersAreSpringsUnderAdviceThatLooksAtTheRequest() {
        try (RunningServer server = RunningServer.start(Results.class, Envelope.class)) {
            assertThat(compare(server))
                    .contains(
                            "200 {\"shortName\":\"pen\"}", "200 {\"data\":{\"shortName\":\"pen\",\"secret\":\"ink\"}}");
        }
    }

    @Test
    void aConverterOfTheApplicationIsAskedForEachRequest() {
        try (RunningServer server = RunningServer.start(Results.class, OwnConverters.class)) {
            assertThat(compare(server)).contains("200 pen,ink");
        }
    }

    @Test
    void aStrategyOfTheApplicationIsAskedForEachRequest() {
        try (RunningServer server = RunningServer.start(Results.class, OwnNegotiation.class)) {
            compare(server);
            assertThat(server.send("GET /route/any/item", "X-Mark: 1").header("Content-Type"))
                    .isEqualTo("application/vnd.snake+json");
        }
    }

    @Test
    void convertersAndHandlersThatAreAddedLaterApply() {
        try (RunningServer server = RunningServer.start(Results.class)) {
            compare(server);
            RequestMappingHandlerAdapter adapter = server.context().getBean(RequestMappingHandlerAdapter.class);
            JacksonJsonHttpMessageConverter snake = new JacksonJsonHttpMessageConverter(
                    JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE));
            snake.setSupportedMediaTypes(List.of(MediaType.parseMediaType("application/vnd.snake+json")));
            adapter.getMessageConverters().add(2, snake);
            assertThat(compare(server)).contains("200 {\"short_name\":\"pen\"}");

            List<HandlerMethodReturnValueHandler> handlers = new ArrayList<>(adapter.getReturnValueHandlers());
            handlers.add(1, new MoodyHandler());
            adapter.setReturnValueHandlers(handlers);
            assertThat(compare(server)).contains("204", "200 plain");
        }
    }

    /** Without its fields every answer would still be right, but no faster than Spring's. */
    @Test
    void thisReleaseOfSpringLetsABodyBeWrittenFromMemory() throws Exception {
        ProcessorSettings settings = ProcessorSettings.of(
                new RequestResponseBodyMethodProcessor(List.of(new JacksonJsonHttpMessageConverter())));
        assertThat(settings).isNotNull();
        MockHttpServletResponse response = new MockHttpServletResponse();

        boolean written = new BodyFormats(settings)
                .write(
                        Item.ONE,
                        new MethodParameter(Results.class.getDeclaredMethod("brief"), -1),
                        new ServletServerHttpRequest(new MockHttpServletRequest("GET", "/")),
                        new ServletServerHttpResponse(response));

        assertThat(written).isTrue();
        assertThat(response.getContentAsString()).contains("pen");
    }

    /** Gives status and body of each answer. */
    private static List<String> compare(RunningServer server) {
        List<String> paths =
                new ArrayList<>(List.of("summary", "brief", "produced", "typed", "any/entity", "any/later"));
        KINDS.forEach(kind -> Collections.addAll(paths, "any/" + kind, "entity/" + kind));
        List<List<String>> requests = new ArrayList<>();
        for (String path : paths) {
            for (String accept : ACCEPTS) {
                Stream.of("X-Mark: 1", "X-Plain: 1").forEach(mark -> requests.add(List.of(path, accept, mark)));
            }
        }
        Collections.shuffle(requests, new Random(18));
        List<String> answers = new ArrayList<>();
        for (List<String> request : requests) {
            Wire.Reply spring = server.send("GET /spring/" + request.get(0), request.get(1), request.get(2));
            Wire.Reply route = server.send("GET /route/" + request.get(0), request.get(1), request.get(2));
            assertThat(route.status()).as("%s", request).isEqualTo(spring.status());
            // Errors have Luminova's own pages.
            if (spring.status() < 400 || spring.status() == 409) {
                assertThat(describe(route)).as("%s", request).isEqualTo(describe(spring));
            }
            answers.add(route.summary());
        }
        return answers;
    }

    private static String describe(Wire.Reply reply) {
        HttpHeaders headers = HttpHeaders.copyOf(reply.headers());
        Stream.of("Date", "Vary", "Content-Length").forEach(headers::remove);
        return headers + " " + reply.body().replace("/spring/", "/route/");
    }
}
