package io.luminova.cli.run;

import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.table.Target;
import java.util.List;
import java.util.Optional;

/**
 * The code of a command or guard.
 *
 * @param fills one for each parameter of a method
 */
record Invocable(Target target, List<Fill> fills) {
    List<DeclaredOption> options() {
        return fills.stream()
                .filter(Fill.FromOption.class::isInstance)
                .map(fill -> ((Fill.FromOption) fill).option())
                .toList();
    }

    /** The name of the parameter that takes a value of the pattern. */
    Optional<String> parameterFor(int index) {
        return fills.stream()
                .filter(fill -> fill instanceof Fill.FromValue value && value.index() == index)
                .map(fill -> CaptureBinding.nameOf(((Fill.FromValue) fill).parameter()))
                .findFirst();
    }
}
