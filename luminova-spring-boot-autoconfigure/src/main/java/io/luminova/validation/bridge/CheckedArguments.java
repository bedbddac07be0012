package io.luminova.validation.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/**
 * Arguments that were validated while they were read from the request. Spring's method validation meets the same
 * annotation again, and would run the rules a second time on the converted value.
 */
public final class CheckedArguments {
    private static final String ATTRIBUTE = CheckedArguments.class.getName();

    private List<Mark> marks = new ArrayList<>();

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
        return checked != null && remove(checked.marks, argument, ruleSet);
    }

    /**
     * Takes the marks of a method's arguments, if each one that is to be validated has one. Otherwise it takes none.
     *
     * @param ruleSets by the position of the argument
     */
    public static boolean takeAll(@Nullable Object[] arguments, Map<Integer, String> ruleSets) {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        CheckedArguments checked = request == null ? null : of(request);
        if (checked == null) {
            return false;
        }
        List<Mark> left = new ArrayList<>(checked.marks);
        for (Map.Entry<Integer, String> wanted : ruleSets.entrySet()) {
            if (!remove(left, arguments[wanted.getKey()], wanted.getValue())) {
                return false;
            }
        }
        checked.marks = left;
        return true;
    }

    @SuppressWarnings("ReferenceEquality") // An equal object has not been validated.
    private static boolean remove(List<Mark> marks, @Nullable Object argument, String ruleSet) {
        return marks.removeIf(
                mark -> mark.argument() == argument && mark.ruleSet().equals(ruleSet));
    }

    private static @Nullable CheckedArguments of(RequestAttributes request) {
        return (CheckedArguments) request.getAttribute(ATTRIBUTE, RequestAttributes.SCOPE_REQUEST);
    }

    private record Mark(Object argument, String ruleSet) {}
}
