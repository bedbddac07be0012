package io.luminova.acceptance.validation;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** A random record or bean with defaults, and random bodies for it in which most values fit. */
record GeneratedClass(String name, boolean bean, List<Property> properties) {
    /** The samples of which Spring makes another value without a word, and which {@code @Validate} refuses. */
    static final String LOSSY = "7\\.5|1e400|\"null\"|16777217|0x10";

    /** The samples are JSON. A form sends them without their quotes. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Kind(String type, String initial, String... samples) {}

    /** Has either a kind or a nested class. */
    record Property(String name, Kind kind, GeneratedClass nested, boolean list) {}

    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "String",
                    "\"DE\"",
                    "\"a\"",
                    "\"\"",
                    "\" b \"",
                    "\"a text of some length\"",
                    "1.50",
                    "1e3",
                    "true",
                    "12"),
            new Kind("int", "5", "1", "0", "-3", "\"4\"", "2.0", "7.5"),
            new Kind("Long", "5L", "1", "12345678901", "\"4\"", "\"\"", "\"null\"", "\"0x10\""),
            new Kind("double", "0.5", "0.1", "-0.0", "1e-3", "3", "\"2.5\"", "1e400"),
            new Kind("Float", "0.5f", "0.1", "1.17549435E-38", "16777217"),
            new Kind("BigDecimal", "BigDecimal.ONE", "0.004", "1.10", "1e3", "0.10000000000000000001", "\"2.50\"", "3"),
            new Kind("boolean", "true", "true", "false", "\"true\"", "1", "0"),
            new Kind("Boolean", "true", "true", "false", "\"false\""),
            new Kind("Thread.State", "Thread.State.NEW", "\"BLOCKED\"", "\"WAITING\"", "\"waiting\"", "\"NEW\""),
            new Kind("LocalDate", "LocalDate.EPOCH", "\"2031-03-09\"", "\"2024-02-29\"", "\"09.03.2031\""),
            new Kind("Instant", "Instant.EPOCH", "\"2031-03-09T10:15:30Z\"", "\"2031-03-09T10:15:30.5Z\""),
            new Kind("UUID", "null", "\"123e4567-e89b-12d3-a456-426614174000\""),
            new Kind("Object", "null", "1.50", "3", "\"a\"", "1e3", "12345678901234567890"));

    static GeneratedClass random(String name, int depth, Random random) {
        List<Property> properties = new ArrayList<>();
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
            GeneratedClass nested =
                    depth > 0 && random.nextInt(4) == 0 ? random(name + "_" + i, depth - 1, random) : null;
            Kind kind = nested == null ? GeneratedForm.pick(KINDS, random) : null;
            boolean list = random.nextInt(3) == 0
                    && (kind == null || Character.isUpperCase(kind.type().charAt(0)));
            properties.add(new Property("unitPrice" + (char) ('a' + i), kind, nested, list));
        }
        return new GeneratedClass(name, random.nextBoolean(), properties);
    }

    boolean hasPrimitive() {
        return properties.stream()
                .anyMatch(each -> each.nested() != null
                        ? each.nested().hasPrimitive()
                        : Character.isLowerCase(each.kind().type().charAt(0)));
    }

    String source() {
        StringBuilder source = new StringBuilder();
        List<String> members = new ArrayList<>();
        for (Property property : properties) {
            source.append(property.nested() == null ? "" : property.nested().source());
            String one = property.nested() == null
                    ? property.kind().type()
                    : property.nested().name();
            String type = property.list() ? "List<" + one + ">" : one;
            String initial =
                    property.nested() != null ? "null" : property.kind().initial();
            members.add(
                    !bean
                            ? type + " " + property.name()
                            : "private %1$s %2$s = %3$s; public %1$s get%4$s() { return %2$s; } public void set%4$s(%1$s v) { %2$s = v; }"
                                    .formatted(
                                            type,
                                            property.name(),
                                            property.list()
                                                    ? "new ArrayList<>(Collections.singletonList(" + initial + "))"
                                                    : initial,
                                            StringUtils.capitalize(property.name())));
        }
        return source
                + (bean
                        ? "public static class " + name + " { " + String.join(" ", members) + " }\n"
                        : "public record " + name + "(" + String.join(", ", members) + ") {}\n");
    }

    /** A body that is mostly written as these settings want it. */
    String json(Random random, String settings) {
        String object = object(random, settings);
        return settings.contains("unwrap-root-value") && random.nextInt(5) > 0
                ? "{\"" + name + "\": " + object + "}"
                : object;
    }

    private String object(Random random, String settings) {
        List<String> members = new ArrayList<>();
        for (Property property : properties) {
            String key = settings.contains("SNAKE_CASE")
                    ? property.name().replace("Price", "_price")
                    : settings.contains("insensitive-properties")
                            ? property.name().toUpperCase(Locale.ROOT)
                            : property.name();
            Supplier<String> one = () -> property.nested() != null
                    ? property.nested().object(random, settings)
                    : GeneratedForm.pick(List.of(property.kind().samples()), random);
            int luck = random.nextInt(10);
            String value = luck == 0
                    ? "null"
                    : property.list()
                            ? Stream.generate(one)
                                    .limit(random.nextInt(3))
                                    .toList()
                                    .toString()
                            : one.get();
            if (luck != 1) {
                members.add("\"" + key + "\": " + value);
            }
        }
        if (random.nextInt(8) == 0) {
            members.add("\"other\": [1]");
        }
        return "{" + String.join(", ", members) + (settings.contains("trailing-comma") && !members.isEmpty() ? "," : "")
                + "}";
    }

    /** In Spring's spelling. It leaves out lists of objects, whose rows Spring adds to a default, and sends each object. */
    String form(String prefix, Random random) {
        List<String> pairs = new ArrayList<>();
        for (Property property : properties) {
            String key = prefix + property.name();
            if (property.nested() != null) {
                pairs.add(
                        property.list() || !bean || !property.nested().bean()
                                ? ""
                                : property.nested().form(key + ".", random));
                continue;
            }
            for (int values = property.list() ? 2 : 1; values > 0; values--) {
                String sample = GeneratedForm.pick(List.of(property.kind().samples()), random);
                pairs.add(key + "="
                        + URLEncoder.encode(
                                sample.equals("\"null\"") ? "1" : sample.replace("\"", ""), StandardCharsets.UTF_8));
            }
        }
        return String.join("&", pairs);
    }
}
