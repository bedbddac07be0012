package io.luminova.bench;

import io.luminova.validation.RuleSet;
import io.luminova.validation.ValidationResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Shows that time grows in step with the number of list items. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ListValidationBenchmark extends SteadyState {
    private final RuleSet tagRules = RuleSet.of(Map.of("tags", "array|distinct", "tags.*", "alphanumeric|max(20)"));
    private final RuleSet orderRules =
            RuleSet.of(Map.of("items.*.sku", "required|string|distinct", "items.*.qty", "required|integer|min(1)"));

    @Param({"1000", "10000", "100000"})
    public int items;

    private Map<String, Object> tags;
    private Map<String, Object> order;

    @Setup
    public void checkThatTheWholeListIsRead() {
        List<String> names =
                IntStream.range(0, items).mapToObj(i -> "item" + i).collect(Collectors.toCollection(ArrayList::new));
        fill(Stream.concat(names.stream(), Stream.of(names.get(0))).toList());
        boolean repeatFound = !tags().isValid() && !order().isValid();
        fill(names);
        if (!repeatFound || !tags().isValid() || !order().isValid()) {
            throw new IllegalStateException("Wrong verdict");
        }
    }

    private void fill(List<String> names) {
        tags = Map.of("tags", names);
        order = Map.of(
                "items",
                names.stream().map(name -> Map.of("sku", name, "qty", 2)).toList());
    }

    @Benchmark
    public ValidationResult tags() {
        return tagRules.validate(tags);
    }

    @Benchmark
    public ValidationResult order() {
        return orderRules.validate(order);
    }
}
