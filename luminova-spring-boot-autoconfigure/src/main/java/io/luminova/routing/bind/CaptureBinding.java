package io.luminova.routing.bind;

import io.luminova.routing.pattern.Capture;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.beans.BeanUtils;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;

/** Decides at start-up which capture fills which parameter of a route or a command: by name, or else by position. */
public final class CaptureBinding {
    /** In place of a capture's index: this pattern has none for the parameter. */
    public static final int MISSING = -1;

    private static final DefaultParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    private CaptureBinding() {}

    /** Whether a parameter's type is one that a capture can become: text, a number, an enum, a date and the like. */
    public static boolean isSimple(MethodParameter parameter) {
        return BeanUtils.isSimpleValueType(parameter.nestedIfOptional().getNestedParameterType());
    }

    /**
     * For each parameter, the index of its capture. A named capture goes to the parameter of its name, and the other
     * captures fill the other parameters in order.
     *
     * @param parameters the simple parameters that nothing else resolves
     * @param taken the keys of captures that reach the method in another way
     * @param namedElsewhere names of captures in any pattern of the method; a parameter so named takes only an
     *     unnamed capture that is left over
     */
    public static int[] assign(
            List<MethodParameter> parameters, List<Capture> captures, Set<String> taken, Set<String> namedElsewhere) {
        List<String> keys = new ArrayList<>();
        for (Capture capture : captures) {
            keys.add(capture.key());
        }
        List<String> names = new ArrayList<>();
        int[] indexes = new int[parameters.size()];
        for (int i = 0; i < indexes.length; i++) {
            names.add(nameOf(parameters.get(i)));
            indexes[i] = keys.indexOf(names.get(i));
        }
        Deque<String> spare = new ArrayDeque<>(keys);
        spare.removeAll(taken);
        spare.removeAll(names);
        for (int i = 0; i < indexes.length && !spare.isEmpty(); i++) {
            if (indexes[i] == MISSING && !namedElsewhere.contains(names.get(i))) {
                indexes[i] = keys.indexOf(spare.remove());
            }
        }
        spare.removeIf(key -> !Character.isDigit(key.charAt(0)));
        for (int i = 0; i < indexes.length && !spare.isEmpty(); i++) {
            if (indexes[i] == MISSING) {
                indexes[i] = keys.indexOf(spare.remove());
            }
        }
        return indexes;
    }

    /** The fix for a mistake about the parameter. If its name is unknown, that is the likely cause. */
    public static String withCompilerFlag(MethodParameter parameter, String fix) {
        parameter.initParameterNameDiscovery(NAMES);
        return parameter.getParameterName() != null || fix.contains("-parameters")
                ? fix
                : "Compile with -parameters, since the class has no parameter names. " + fix;
    }

    /** The parameter's name, or a stand-in if the class was compiled without names. */
    public static String nameOf(MethodParameter parameter) {
        parameter.initParameterNameDiscovery(NAMES);
        return Objects.requireNonNullElse(parameter.getParameterName(), "arg" + parameter.getParameterIndex());
    }
}
