package io.luminova.validation.bridge;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/**
 * Arguments that were validated while they were read from the request. Spring's method validation meets the same
 * annotation again, and would run the rules a second time on the converted value.
 */
public final class CheckedArguments {
    private static final String ATTRIBUTE = CheckedArguments.class.getName();

    private final List<Mark> marks = new ArrayList<>();

    private CheckedArguments() {}

    public static void mark(RequestAttributes request, Object argument, String ruleSet) {
        CheckedArguments checked = of(request);
        if (checked == null) {
            checked = new CheckedArguments();
            request.setAttribute(ATTRIBUTE, checked, RequestAttributes.SCOPE_REQUEST);
        }
        checked.marks.add(new Mark(argument, ruleSet));
    }

    /** Whether this very object is marked. A mark counts once, since the handler may change the object afterwards. */
    public static boolean take(Object argument, String ruleSet) {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        CheckedArguments checked = request == null ? null : of(request);
        return checked != null
                && checked.marks.removeIf(
                        mark -> mark.argument() == argument && mark.ruleSet().equals(ruleSet));
    }

    private static @Nullable CheckedArguments of(RequestAttributes request) {
        return (CheckedArguments) request.getAttribute(ATTRIBUTE, RequestAttributes.SCOPE_REQUEST);
    }

    private record Mark(Object argument, String ruleSet) {}
}
