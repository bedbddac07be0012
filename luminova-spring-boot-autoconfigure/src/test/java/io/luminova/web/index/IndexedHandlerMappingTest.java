package io.luminova.web.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.context.support.StaticApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.accept.ApiVersionStrategy;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.ApiVersionConfigurer;
import org.springframework.web.servlet.mvc.condition.HeadersRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.UrlPathHelper;
import org.springframework.web.util.pattern.PathPatternParser;

/** Spring's plain mapping is the judge: both get the same mappings and the same requests. */
@SuppressWarnings("removal")
class IndexedHandlerMappingTest {

    private static final List<String> PATTERN_SEGMENTS = List.of(
            "a",
            "a",
            "a",
            "b",
            "b",
            "B",
            "a.b",
            "é",
            "İ",
            "a b",
            " a",
            "a%20b",
            "(a)",
            "",
            "..",
            "𐐀",
            "{v#}",
            "{v#}",
            "{v#}",
            "*",
            "**",
            "{*v#}",
            "?",
            "a*",
            "*.b",
            "{v#:[a-z]+}",
            "{v#:.*}",
            "{v#}.{w#}",
            "{v#}{w#}",
            "{v#:a\\/?b}");
    private static final List<String> PATH_SEGMENTS = List.of(
            "a",
            "a",
            "a",
            "a",
            "b",
            "b",
            "b",
            "A",
            "B",
            "ab",
            "a.b",
            "%61",
            "%C3%A9",
            "%C3%89",
            "i",
            "a%20b",
            "%20a",
            "%20",
            "a%2520b",
            "a%2Fb",
            "(a)",
            "a;m=1",
            "b;m=1;n=2,3",
            ";m=1",
            "",
            "..",
            "7",
            "%zz",
            "%FF",
            "*",
            "%F0%90%90%A8");
    private static final Method PLAIN = ClassUtils.getMethod(Endpoint.class, "plain");
    private static final Method SHARED = ClassUtils.getMethod(Endpoint.class, "shared");

    public record Endpoint(int number) {
        public void plain() {}

        @CrossOrigin
        public void shared() {}
    }

    enum Matching {
        PATTERNS,
        PATTERNS_IGNORING_CASE,
        ANT,
        ANT_LENIENT,
        ANT_UNDECODED,
        ANT_WITH_DOTS,
        OWN_MATCHER
    }

    private static <M extends RequestMappingHandlerMapping> M configured(M mapping, Matching matching) {
        if (matching == Matching.PATTERNS_IGNORING_CASE) {
            PathPatternParser parser = new PathPatternParser();
            parser.setCaseSensitive(false);
            mapping.setPatternParser(parser);
        } else if (matching != Matching.PATTERNS) {
            AntPathMatcher matcher = matching == Matching.OWN_MATCHER
                    ? new AntPathMatcher() {
                        @Override
                        protected String[] tokenizePath(String path) {
                            return super.tokenizePath(path.replace('b', 'a'));
                        }
                    }
                    : new AntPathMatcher(matching == Matching.ANT_WITH_DOTS ? "." : "/");
            matcher.setCaseSensitive(matching != Matching.ANT_LENIENT);
            matcher.setTrimTokens(matching == Matching.ANT_LENIENT);
            UrlPathHelper helper = new UrlPathHelper();
            helper.setUrlDecode(matching != Matching.ANT_UNDECODED);
            helper.setRemoveSemicolonContent(matching != Matching.ANT_UNDECODED);
            mapping.setPatternParser(null);
            mapping.setPathMatcher(matcher);
            mapping.setUrlPathHelper(helper);
        }
        mapping.setApiVersionStrategy(
                new ApiVersionConfigurer() {
                    ApiVersionStrategy strategy() {
                        useRequestHeader("Version").setVersionRequired(false).addSupportedVersions("1", "2", "3");
                        return getApiVersionStrategy();
                    }
                }.strategy());
        mapping.setApplicationContext(new StaticApplicationContext());
        mapping.afterPropertiesSet();
        return mapping;
    }

    @ParameterizedTest
    @EnumSource
    void randomTablesAnswerAsWithoutTheIndex(Matching matching) {
        Set<String> kinds = new TreeSet<>();
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed * 31L + matching.name().hashCode());
            RequestMappingHandlerMapping spring = configured(new RequestMappingHandlerMapping(), matching);
            IndexedHandlerMapping indexed = configured(new IndexedHandlerMapping(), matching);
            List<RequestMappingInfo> table = new ArrayList<>();
            for (String tied : List.of("/b/{x}", "/b/{y}")) {
                RequestMappingInfo mapping =
                        on(spring, tied).methods(RequestMethod.PUT).build();
                spring.registerMapping(mapping, new Endpoint(0), PLAIN);
                indexed.registerHandlerMethod(new Endpoint(0), PLAIN, mapping);
            }
            for (int round = 0; round < 3; round++) {
                for (int i = random.nextInt(25); i > 0; i--) {
                    add(random, spring, indexed, table);
                }
                for (int i = 0; i < 100; i++) {
                    long request = random.nextLong();
                    String expected = answer(spring, request(new Random(request)));
                    assertThat(answer(indexed, request(new Random(request))))
                            .as(
                                    "seed %d, %s in %s",
                                    seed, request(new Random(request)).getRequestURI(), table)
                            .isEqualTo(expected);
                    kinds.add(expected.substring(0, expected.indexOf(' ')));
                }
                for (int i = table.size() / 4; i > 0; i--) {
                    RequestMappingInfo gone = table.remove(random.nextInt(table.size()));
                    spring.unregisterMapping(gone);
                    indexed.unregisterMapping(gone);
                }
            }
        }
        assertThat(kinds)
                .contains(
                        "handler",
                        "none",
                        "options",
                        "preflight",
                        "IllegalStateException",
                        "HttpRequestMethodNotSupportedException",
                        "HttpMediaTypeNotSupportedException",
                        "HttpMediaTypeNotAcceptableException",
                        "UnsatisfiedServletRequestParameterException",
                        "NotAcceptableApiVersionException");
    }

    private static void add(
            Random random,
            RequestMappingHandlerMapping spring,
            IndexedHandlerMapping indexed,
            List<RequestMappingInfo> table) {
        boolean byHand = random.nextInt(5) == 0;
        RequestMappingInfo.Builder builder =
                RequestMappingInfo.paths(Stream.generate(() -> path(random, PATTERN_SEGMENTS))
                        .limit(random.nextInt(6) == 0 ? 2 : 1)
                        .toArray(String[]::new));
        builder.methods(Stream.generate(() -> RequestMethod.valueOf(pick(random, "GET", "GET", "POST", "PUT", "PATCH")))
                .limit(random.nextInt(3))
                .toArray(RequestMethod[]::new));
        sometimes(random, builder::params, "p", "!p", "p=1");
        sometimes(random, builder::headers, "H", "H=1");
        sometimes(random, builder::consumes, "application/json", "text/*");
        sometimes(random, builder::produces, "application/json", "text/html");
        sometimes(random, header -> builder.customCondition(new HeadersRequestCondition(header)), "H", "!H");
        if (!byHand || random.nextBoolean()) {
            sometimes(random, builder::version, "1", "2+");
            builder.options(spring.getBuilderConfiguration());
        }
        RequestMappingInfo mapping;
        try {
            mapping = builder.build();
        } catch (IllegalArgumentException noPattern) {
            return;
        }
        if (table.contains(mapping)) {
            return;
        }
        table.add(mapping);
        Endpoint endpoint = new Endpoint(random.nextInt());
        Method method = random.nextBoolean() ? PLAIN : SHARED;
        spring.registerMapping(mapping, endpoint, method);
        if (byHand) {
            indexed.registerMapping(mapping, endpoint, method);
        } else {
            indexed.registerHandlerMethod(endpoint, method, mapping);
        }
    }

    private static String path(Random random, List<String> segments) {
        StringBuilder path = new StringBuilder();
        for (int i = random.nextInt(4); i > 0; i--) {
            path.append('/')
                    .append(segments.get(random.nextInt(segments.size())).replace("#", String.valueOf(i)));
        }
        return path + (random.nextInt(6) == 0 ? "/" : "");
    }

    private static String pick(Random random, String... values) {
        return values[random.nextInt(values.length)];
    }

    private static void sometimes(Random random, Consumer<String> use, String... values) {
        if (random.nextInt(5) == 0) {
            use.accept(pick(random, values));
        }
    }

    private static MockHttpServletRequest request(Random random) {
        String contextPath = pick(random, "", "", "/shop");
        MockHttpServletRequest request = new MockHttpServletRequest(
                pick(random, "GET", "GET", "GET", "POST", "PUT", "HEAD", "OPTIONS", "OPTIONS", "LINK"),
                contextPath + path(random, PATH_SEGMENTS));
        request.setContextPath(contextPath);
        request.setCharacterEncoding("UTF-8");
        sometimes(random, value -> request.setParameter("p", value), "1", "2");
        sometimes(random, value -> request.addHeader("H", value), "1", "2");
        sometimes(random, value -> request.addHeader("Version", value), "1", "2", "3", "9");
        sometimes(random, value -> request.addHeader("Accept", value), "application/json", "image/png", "broken");
        sometimes(random, request::setContentType, "application/json", "text/plain", "broken");
        if (random.nextBoolean()) {
            request.addHeader("Origin", "https://example.org");
            request.addHeader("Access-Control-Request-Method", pick(random, "GET", "PUT"));
        }
        return request;
    }

    /** All that a lookup leaves behind, after one word for its kind. */
    private static String answer(HandlerMapping mapping, MockHttpServletRequest request) {
        try {
            HandlerExecutionChain chain = mapping.getHandler(request);
            if (chain == null) {
                return "none found";
            }
            if (chain.getHandler() instanceof HttpRequestHandler) {
                MockHttpServletResponse response = new MockHttpServletResponse();
                chain.getInterceptorList().get(0).preHandle(request, response, chain.getHandler());
                return "preflight " + response.getStatus()
                        + response.getHeaderNames().stream()
                                .map(name -> name + response.getHeaders(name))
                                .toList();
            }
            HandlerMethod handler = (HandlerMethod) chain.getHandler();
            if (!(handler.getBean() instanceof Endpoint)) {
                handler.getMethod().setAccessible(true);
                return "options " + handler.getMethod().invoke(handler.getBean());
            }
            return "handler " + handler.getBean() + chain.getInterceptorList().size()
                    + Stream.of(
                                    HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE,
                                    HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE,
                                    HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
                                    HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE,
                                    HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE,
                                    HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE)
                            .map(request::getAttribute)
                            .toList()
                    + new TreeSet<>(Collections.list(request.getAttributeNames()));
        } catch (Exception e) {
            return e.getClass().getSimpleName() + " " + e.getMessage()
                    + (e instanceof ErrorResponse refusal ? refusal.getHeaders() : "");
        }
    }

    private static RequestMappingInfo.Builder on(RequestMappingHandlerMapping mapping, String pattern) {
        return RequestMappingInfo.paths(pattern).options(mapping.getBuilderConfiguration());
    }

    /** Spring reads the method once for each mapping that it tries. */
    @ParameterizedTest
    @EnumSource(names = {"PATTERNS", "PATTERNS_IGNORING_CASE", "ANT"})
    void aLookupTriesFewOfManyMappings(Matching matching) {
        IndexedHandlerMapping indexed = configured(new IndexedHandlerMapping(), matching);
        for (int i = 0; i < 500; i++) {
            for (String pattern : List.of("/r" + i, "/r" + i + "/{id}")) {
                indexed.registerHandlerMethod(
                        new Endpoint(i),
                        PLAIN,
                        on(indexed, pattern).methods(RequestMethod.GET).build());
            }
        }
        Map.of(
                        "GET /r7/1", "handler Endpoint[number=7]",
                        "GET /r7", "handler Endpoint[number=7]",
                        "PUT /r7", "HttpRequestMethodNotSupportedException",
                        "PUT /r7/1", "HttpRequestMethodNotSupportedException")
                .forEach((line, expected) -> {
                    AtomicInteger reads = new AtomicInteger();
                    MockHttpServletRequest request =
                            new MockHttpServletRequest(line.substring(0, 3), line.substring(4)) {
                                @Override
                                public String getMethod() {
                                    reads.incrementAndGet();
                                    return super.getMethod();
                                }
                            };
                    assertThat(answer(indexed, request)).startsWith(expected);
                    assertThat(reads).hasValueLessThan(30);
                });
    }

    @Test
    void aQueryIsParsedWheneverSpringWouldParseIt() {
        for (RequestMappingHandlerMapping mapping :
                List.of(new RequestMappingHandlerMapping(), new IndexedHandlerMapping())) {
            configured(mapping, Matching.PATTERNS);
            mapping.registerMapping(on(mapping, "/a/{id}").build(), new Endpoint(1), PLAIN);
            mapping.registerMapping(on(mapping, "/b").params("p").build(), new Endpoint(2), PLAIN);
            MockHttpServletRequest malformed = new MockHttpServletRequest("GET", "/a/1") {
                @Override
                public Map<String, String[]> getParameterMap() {
                    throw new IllegalStateException("malformed query");
                }
            };
            assertThat(answer(mapping, malformed)).isEqualTo("IllegalStateException malformed query");
        }
    }

    @Test
    void aChangeShowsAtOnceWhileOtherThreadsLookUp() {
        IndexedHandlerMapping indexed = configured(new IndexedHandlerMapping(), Matching.PATTERNS);
        indexed.registerMapping(on(indexed, "/{kind}/{id}").build(), new Endpoint(-1), PLAIN);
        AtomicBoolean running = new AtomicBoolean(true);
        CompletableFuture<Void> reader = CompletableFuture.runAsync(
                () -> {
                    while (running.get()) {
                        assertThat(get(indexed, "/steady/1")).startsWith("handler Endpoint[number=-1]");
                    }
                },
                task -> new Thread(task).start());
        try {
            Stream.of(1, 2)
                    .map(writer -> CompletableFuture.runAsync(
                            () -> {
                                RequestMappingInfo late =
                                        on(indexed, "/w" + writer + "/{id}").build();
                                for (int i = 0; i < 300; i++) {
                                    indexed.registerMapping(late, new Endpoint(i), PLAIN);
                                    assertThat(get(indexed, "/w" + writer + "/1"))
                                            .startsWith("handler " + new Endpoint(i));
                                    indexed.unregisterMapping(late);
                                    assertThat(get(indexed, "/w" + writer + "/1"))
                                            .startsWith("handler Endpoint[number=-1]");
                                }
                            },
                            task -> new Thread(task).start()))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            running.set(false);
        }
        reader.join();
    }

    private static String get(HandlerMapping mapping, String path) {
        return answer(mapping, new MockHttpServletRequest("GET", path));
    }
}
