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
        return checked != null && checked.remove(argument, ruleSet);
    }

    /** A parameter with a rule set, by its position. */
    public record RuleSetUse(int position, String ruleSet) {}

    /** Takes the marks of a method's arguments, if each one that is to be validated has one. Otherwise it takes none. */
    public static boolean takeAll(@Nullable Object[] arguments, List<RuleSetUse> uses) {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        CheckedArguments checked = request == null ? null : of(request);
        if (checked == null) {
            return false;
        }
        for (RuleSetUse use : uses) {
            if (checked.indexOf(arguments[use.position()], use.ruleSet()) < 0) {
                return false;
            }
        }
        for (RuleSetUse use : uses) {
            checked.remove(arguments[use.position()], use.ruleSet());
        }
        return true;
    }

    private boolean remove(@Nullable Object argument, String ruleSet) {
        int index = indexOf(argument, ruleSet);
        if (index >= 0) {
            marks.remove(index);
        }
        return index >= 0;
    }

    @SuppressWarnings("ReferenceEquality") // An equal object has not been validated.
    private int indexOf(@Nullable Object argument, String ruleSet) {
        for (int i = 0; i < marks.size(); i++) {
            if (marks.get(i).argument() == argument && marks.get(i).ruleSet().equals(ruleSet)) {
                return i;
            }
        }
        return -1;
    }

    private static @Nullable CheckedArguments of(RequestAttributes request) {
        return (CheckedArguments) request.getAttribute(ATTRIBUTE, RequestAttributes.SCOPE_REQUEST);
    }

    private record Mark(Object argument, String ruleSet) {}
}
