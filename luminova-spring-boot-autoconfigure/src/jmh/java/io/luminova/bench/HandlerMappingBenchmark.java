package io.luminova.bench;

import io.luminova.bench.RestTable.Sample;
import io.luminova.web.LuminovaHandlerMapping;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.server.RequestPath;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * {@code getHandler} with its request attributes, and a read of every capture. The path is parsed beforehand, as the
 * dispatcher does for every mapping.
 */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class HandlerMappingBenchmark extends SteadyState {
    @Param(RestTable.GENERATED)
    public String file;

    @Param({"203", "2030"})
    public int routes;

    @Param
    public RoutingStyle style;

    private final MockHttpServletRequest request = new MockHttpServletRequest();
    private ConfigurableApplicationContext context;
    private HandlerMapping mapping;
    private String[] methods;
    private RequestPath[] paths;
    private int next;

    @Setup
    public void start() throws Exception {
        RestTable table = RestTable.of(file, routes);
        context = style.start(table);
        mapping = style == RoutingStyle.SPRING
                ? context.getBean("requestMappingHandlerMapping", HandlerMapping.class)
                : context.getBean(LuminovaHandlerMapping.class);
        Sample[] samples = table.samples();
        methods = Stream.of(samples).map(sample -> sample.row().method()).toArray(String[]::new);
        paths = Stream.of(samples)
                .map(sample -> RequestPath.parse(sample.path(), ""))
                .toArray(RequestPath[]::new);
        for (int i = 0; i < samples.length; i++) {
            HandlerExecutionChain chain = find(i);
            if (chain == null
                    || !(chain.getHandler() instanceof HandlerMethod handler)
                    || !handler.getMethod().getName().equals(samples[i].row().name())) {
                throw new IllegalStateException(style + " found " + chain + " for " + samples[i]);
            }
            samples[i].expect(
                    style.name(),
                    request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
                    new HashMap<>(captures()));
        }
    }

    @TearDown
    public void stop() {
        context.close();
    }

    @Benchmark
    public void getHandler(Blackhole sink) throws Exception {
        next = (next + 1) & (RestTable.SAMPLES - 1);
        sink.consume(find(next));
        for (Object value : captures().values()) {
            sink.consume(value);
        }
    }

    private HandlerExecutionChain find(int index) throws Exception {
        request.clearAttributes();
        request.setMethod(methods[index]);
        request.setRequestURI(paths[index].value());
        request.setAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE, paths[index]);
        return mapping.getHandler(request);
    }

    private Map<?, ?> captures() {
        return (Map<?, ?>) request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
    }
}
