package io.luminova.integration.openapi;

import io.luminova.web.middleware.NamedGuards;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.web.method.HandlerMethod;

/** Adds the 429 to each operation that the built-in throttle counts. springdoc calls it for routes and mappings alike. */
public record ThrottleCustomizer(Supplier<@Nullable NamedGuards> guards, SpecVersion version)
        implements GlobalOperationCustomizer {

    @Override
    public Operation customize(Operation operation, HandlerMethod method) {
        if (isThrottled(method) && !operation.getResponses().containsKey("429")) {
            operation
                    .getResponses()
                    .addApiResponse(
                            "429",
                            new ApiResponse()
                                    .description("The client has sent too many requests.")
                                    .addHeaderObject(
                                            "Retry-After", header("The seconds until requests are allowed again."))
                                    .addHeaderObject(
                                            "X-RateLimit-Limit", header("The requests that are allowed in one window."))
                                    .addHeaderObject(
                                            "X-RateLimit-Remaining",
                                            header("The requests that are left in this window.")));
        }
        return operation;
    }

    private boolean isThrottled(HandlerMethod method) {
        NamedGuards named = guards.get();
        if (named == null) {
            return false;
        }
        if (!(method instanceof DescribedMethod described)) {
            return named.throttle(method);
        }
        RouteForm form = described.form();
        return form == null
                ? named.throttle(described.original())
                : named.throttle(form.endpoint().definition());
    }

    private Header header(String description) {
        return new Header().description(description).schema(new Schemas(version).of(SchemaType.INTEGER));
    }
}
