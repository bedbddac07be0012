package io.luminova.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.testing.RunningServer;
import io.luminova.testing.TestApplication;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.validation.Valid;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;

/**
 * Prints what large JSON bodies cost under {@code @Validate} and under {@code @Valid @RequestBody}. Run it with a heap of 256
 * MB. Live memory is what a full collection leaves while the last row is made, beyond what it leaves before the request.
 */
public final class LargeInputs {
    private static final int ROWS = 160_000;
    private static final double MEGABYTE = 1 << 20;
    private static final AtomicLong LIVE = new AtomicLong();

    public record Row(
            @Rules("required") String sku,
            @Rules("required|integer|min:1") int qty) {
        public Row {
            if (sku.equals("last")) {
                LIVE.set(liveBytes());
            }
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Order(
            List<@Valid Row> rows,
            List<String> texts,
            Map<String, List<@Rules("integer|min:0") Integer>> groups,
            byte[] data,
            List<Integer> ids) {}

    @TestApplication
    @RestController
    static class Orders {
        @PostMapping("/spring")
        void valid(@Valid @RequestBody Order order) {}

        @PostMapping("/luminova")
        void validate(@Validate Order order) {}
    }

    private LargeInputs() {}

    public static void main(String[] arguments) throws Exception {
        Map<String, Supplier<String>> bodies = new LinkedHashMap<>();
        bodies.put(
                "160,000 valid rows",
                () -> "{'rows':[" + "{'sku':'A-1001','qty':3},".repeat(ROWS - 1) + "{'sku':'last','qty':1}]}");
        bodies.put("490,000 times `1e400` into a list of text", () -> "{'texts':[" + "1e400,".repeat(490_000) + "1]}");
        bodies.put(
                "A key of 20,000 characters over 20,000 items",
                () -> "{'groups':{'" + "k".repeat(20_000) + "':[" + "0,".repeat(20_000) + "0]}}");
        bodies.put(
                "8 MB of Base64 beside 300 type faults",
                () -> "{'data':'" + "AAAA".repeat(2_000_000) + "','ids':[" + "'x',".repeat(299) + "'x']}");
        bodies.put(
                "A key of 49,000 characters over 100 type faults",
                () -> "{'groups':{'" + "k".repeat(49_000) + "':[" + "'x',".repeat(99) + "'x']}}");
        try (RunningServer server =
                RunningServer.start(RunningServer.application(Orders.class), "logging.level.root=error")) {
            MockMvc mvc = MockMvcBuilders.webAppContextSetup((WebApplicationContext) server.context())
                    .build();
            System.out.println("| Body | Size | Plain Spring | Luminova |\n| --- | --- | --- | --- |");
            for (Map.Entry<String, Supplier<String>> each : bodies.entrySet()) {
                byte[] body = each.getValue().get().replace('\'', '"').getBytes(UTF_8);
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.2f MB | %s | %s |%n",
                        each.getKey(),
                        body.length / MEGABYTE,
                        cost(mvc, "/spring", body),
                        cost(mvc, "/luminova", body));
            }
        }
    }

    /** Of the third request, so that no class is loaded during it. */
    private static String cost(MockMvc mvc, String path, byte[] body) throws Exception {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        String cost = "";
        for (int i = 0; i < 3; i++) {
            LIVE.set(0);
            long before = liveBytes();
            long allocated = threads.getCurrentThreadAllocatedBytes();
            MockHttpServletResponse answer = mvc.perform(MockMvcRequestBuilders.post(path)
                            .contentType(MediaType.APPLICATION_JSON)
                            .content(body))
                    .andReturn()
                    .getResponse();
            cost = String.format(
                            Locale.ROOT,
                            "%d, allocates %.0f MB",
                            answer.getStatus(),
                            (threads.getCurrentThreadAllocatedBytes() - allocated) / MEGABYTE)
                    + (LIVE.get() == 0
                            ? ""
                            : String.format(Locale.ROOT, ", %.0f MB live", (LIVE.get() - before) / MEGABYTE))
                    + (answer.getStatus() == 422
                            ? ", answers " + answer.getContentAsByteArray().length / 1024 + " KB"
                            : "");
        }
        return cost;
    }

    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
