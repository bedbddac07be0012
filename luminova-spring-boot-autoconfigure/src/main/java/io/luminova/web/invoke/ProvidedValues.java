package io.luminova.web.invoke;

import jakarta.servlet.ServletRequest;
import java.security.Principal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.util.Assert;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;

/**
 * Holds the values that named guards have provided in one dispatch, for later guards and the handler. It is a request
 * attribute.
 */
public final class ProvidedValues {

    static final String ATTRIBUTE = ProvidedValues.class.getName();

    private final Map<GuardValue, Object> values = new LinkedHashMap<>();

    private ProvidedValues() {}

    public static void add(ServletRequest request, GuardValue declared, Object value) {
        ProvidedValues all =
                request.getAttribute(ATTRIBUTE) instanceof ProvidedValues earlier ? earlier : new ProvidedValues();
        all.values.put(declared, value);
        request.setAttribute(ATTRIBUTE, all);
        request.setAttribute(declared.name(), value);
    }

    /** The first value that is one, or null. */
    public static @Nullable Principal principal(ServletRequest request) {
        if (request.getAttribute(ATTRIBUTE) instanceof ProvidedValues all) {
            for (Object value : all.values.values()) {
                if (value instanceof Principal principal) {
                    return principal;
                }
            }
        }
        return null;
    }

    /** Null if none fits. */
    static @Nullable Object find(MethodParameter parameter, NativeWebRequest request) {
        if (!(request.getAttribute(ATTRIBUTE, RequestAttributes.SCOPE_REQUEST) instanceof ProvidedValues all)) {
            return null;
        }
        List<GuardValue> fitting = GuardValue.fitting(parameter, List.copyOf(all.values.keySet()));
        if (fitting.isEmpty()) {
            return null;
        }
        Assert.state(
                fitting.size() == 1, () -> "Several guards provide a value for " + parameter + ". Name it after one.");
        // The page cache stores no page for which such an attribute was read.
        request.getAttribute(fitting.get(0).name(), RequestAttributes.SCOPE_REQUEST);
        return all.values.get(fitting.get(0));
    }
}
