package io.luminova.bench;

import io.luminova.bench.RestTable.Sample;
import io.luminova.testing.TestApplication;
import io.luminova.web.index.IndexedHandlerMapping;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.web.servlet.DispatcherServlet;

/** A whole {@code DispatcherServlet.service} for {@code @GetMapping} and its siblings, with the index off and on. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 10, time = 1)
public class MappingIndexBenchmark extends SteadyState {

    @Param(RestTable.GENERATED)
    public String file;

    @Param({"20", "203", "2030"})
    public int mappings;

    @Param({"false", "true"})
    public boolean indexed;

    private ConfigurableApplicationContext context;
    private DispatcherServlet servlet;
    private Sample[] samples;
    private int next;

    @TestApplication
    static class Application {}

    @Setup
    public void start() throws Exception {
        RestTable table = RestTable.of(file, mappings);
        context = new SpringApplicationBuilder(Application.class)
                .properties(
                        "luminova.routing.index-spring-mappings=" + indexed,
                        "server.address=127.0.0.1",
                        "server.port=0",
                        "spring.mvc.servlet.load-on-startup=1",
                        "spring.main.banner-mode=off",
                        "logging.level.root=error")
                .initializers((GenericApplicationContext starting) -> Controllers.of(table, RoutingStyle.SPRING)
                        .forEach(type -> starting.registerBean(type.getSimpleName(), type)))
                .run();
        if ((context.getBean("requestMappingHandlerMapping") instanceof IndexedHandlerMapping) != indexed) {
            throw new IllegalStateException("The index does not follow its property");
        }
        servlet = context.getBean(DispatcherServlet.class);
        samples = table.samples();
        for (Sample sample : samples) {
            String answer = serve(sample).getContentAsString();
            if (!answer.equals(sample.row().name())) {
                throw new IllegalStateException(sample + " was answered with " + answer);
            }
        }
    }

    @TearDown
    public void stop() {
        context.close();
    }

    @Benchmark
    public MockHttpServletResponse service() throws Exception {
        next = (next + 1) & (RestTable.SAMPLES - 1);
        return serve(samples[next]);
    }

    private MockHttpServletResponse serve(Sample sample) throws Exception {
        MockHttpServletResponse response = new MockHttpServletResponse();
        servlet.service(
                new MockHttpServletRequest(
                        servlet.getServletContext(), sample.row().method(), sample.path()),
                response);
        return response;
    }
}
