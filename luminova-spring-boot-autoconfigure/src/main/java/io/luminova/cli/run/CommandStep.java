package io.luminova.cli.run;

import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.table.Target;
import java.util.List;
import java.util.Optional;

/**
 * The method or lambda of a command or guard, with the sources of its arguments. {@link CommandPlanner} makes it at
 * start-up, and {@link CommandExecution} invokes it.
 *
 * @param sources one for each parameter of a method
 */
record CommandStep(Target target, List<ParameterSource> sources) {
    List<DeclaredOption> options() {
        return sources.stream()
                .filter(ParameterSource.FromOption.class::isInstance)
                .map(source -> ((ParameterSource.FromOption) source).option())
                .toList();
    }

    /** The name of the parameter that takes a value of the pattern. */
    Optional<String> parameterFor(int index) {
        return sources.stream()
                .filter(source -> source instanceof ParameterSource.FromValue value && value.index() == index)
                .map(source -> CaptureBinding.nameOf(((ParameterSource.FromValue) source).parameter()))
                .findFirst();
    }
}
