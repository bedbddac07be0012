package io.luminova.integration.openapi;

import io.swagger.v3.oas.annotations.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;

/** Names the operations of routes. Left to springdoc, a route could take the id that a controller's operation has had. */
final class OperationIds {
    private final Set<String> taken = new HashSet<>();

    void reserve(HandlerMethod method) {
        taken.add(
                Objects.requireNonNullElse(declared(method), method.getMethod().getName()));
    }

    /** Declared ids go first, and a route's own pattern before its aliases. Whoever finds a name taken gets a number. */
    void assign(List<RouteForm> forms, BiConsumer<RouteForm, String> receiver) {
        List<RouteForm> ordered = new ArrayList<>(forms);
        ordered.sort(Comparator.<RouteForm, Boolean>comparing(form -> declared(form.method()) == null)
                .thenComparingInt(form -> form.endpoint().definition().order()));
        List<RouteForm> clashing = new ArrayList<>();
        for (RouteForm form : ordered) {
            if (taken.add(wanted(form))) {
                receiver.accept(form, wanted(form));
            } else {
                clashing.add(form);
            }
        }
        for (RouteForm form : clashing) {
            int number = 2;
            while (!taken.add(wanted(form) + number)) {
                number++;
            }
            receiver.accept(form, wanted(form) + number);
        }
    }

    private static String wanted(RouteForm form) {
        String declared = declared(form.method());
        if (declared != null) {
            return declared;
        }
        if (!form.endpoint().isLambda()) {
            return form.method().getMethod().getName();
        }
        return Stream.of(form.path().split("[^\\p{Alnum}]+"))
                .map(StringUtils::capitalize)
                .collect(Collectors.joining("", form.verb().name().toLowerCase(Locale.ROOT), ""));
    }

    private static @Nullable String declared(HandlerMethod method) {
        Operation operation = method.getMethodAnnotation(Operation.class);
        return operation == null || operation.operationId().isBlank() ? null : operation.operationId();
    }
}
