package io.luminova.bench;

import io.jooby.Route;
import io.jooby.Router;
import io.luminova.bench.RestTable.Row;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.springframework.beans.BeanUtils;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;

/** Jooby's radix tree, which is not public. The JIT compiler inlines a constant method handle like a plain call. */
final class JoobyTree {
    private static final Class<?> TYPE = ClassUtils.resolveClassName("io.jooby.internal.Chi", null);
    private static final MethodHandle FIND = finder();

    private final Object tree = BeanUtils.instantiateClass(TYPE);

    JoobyTree(RestTable table) {
        for (Row row : table.rows()) {
            Route route = new Route(row.method(), row.pattern(), context -> row.name());
            route.setPathKeys(Router.pathKeys(row.pattern()));
            ReflectionTestUtils.invokeMethod(tree, "insert", row.method(), row.pattern(), route);
        }
    }

    Router.Match find(String method, String path) throws Throwable {
        return (Router.Match) FIND.invokeExact(tree, method, path);
    }

    private static MethodHandle finder() {
        MethodType find = MethodType.methodType(Router.Match.class, String.class, String.class);
        try {
            return MethodHandles.privateLookupIn(TYPE, MethodHandles.lookup())
                    .findVirtual(TYPE, "find", find)
                    .asType(find.insertParameterTypes(0, Object.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of Jooby has another tree", e);
        }
    }
}
