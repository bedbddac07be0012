package io.luminova.test;

import jakarta.servlet.ServletContext;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.setup.StandaloneMockMvcBuilder;
import org.springframework.web.context.WebApplicationContext;

/**
 * Builds a {@code MockMvc} around controllers that the test has made, with no application context. It is Spring's
 * {@link StandaloneMockMvcBuilder}, with all its options, and also serves routes, middleware, error handlers, rules and
 * uploads.
 *
 * <pre>{@code
 * MockMvc mvc = RouteMockMvc.standaloneSetup(new OrderController(orders))
 *         .setControllerAdvice(new ShopAdvice())
 *         .build();
 *
 * mvc.perform(get("/orders/7")).andExpect(status().isOk());
 * }</pre>
 *
 * <p>Only the objects that you pass take part, so a guard that you leave out does not run. Nothing is injected into
 * them, and {@code application.yml} is not read: set properties with {@link #addPlaceholderValue}.
 *
 * @see io.luminova.routing.Route
 * @since 0.2.0
 */
public final class RouteMockMvc extends StandaloneMockMvcBuilder {
    private final Map<String, Object> beans = new LinkedHashMap<>();
    private final Map<String, Object> properties = new LinkedHashMap<>();
    private boolean hasOwnValidator;

    private RouteMockMvc(Object... controllers) {
        super(controllers);
    }

    /**
     * Starts a builder. Its {@code build()} fails for the mistakes that would stop an application's start.
     *
     * @param controllers objects, or classes to instantiate, with routes, Spring's mappings, middleware or error
     *     handlers; also {@code RouteConfigurer}s, and whatever a handler takes as a parameter
     */
    public static RouteMockMvc standaloneSetup(Object... controllers) {
        return new RouteMockMvc(controllers);
    }

    /**
     * Adds an object that is found by its bean's name, such as a {@code RuleSet}. Call it before Spring's options,
     * which return Spring's builder.
     */
    public RouteMockMvc addBean(String name, Object bean) {
        beans.put(name, bean);
        return this;
    }

    /** Gives a value to a placeholder in a pattern, or to a {@code luminova.*} property. */
    @Override
    public RouteMockMvc addPlaceholderValue(String name, String value) {
        super.addPlaceholderValue(name, value);
        properties.put(name, value);
        return this;
    }

    @Override
    public RouteMockMvc setValidator(org.springframework.validation.Validator validator) {
        super.setValidator(validator);
        hasOwnValidator = true;
        return this;
    }

    @Override
    protected Map<String, Object> extendMvcSingletons(@Nullable ServletContext servletContext) {
        return beans;
    }

    @Override
    protected WebApplicationContext initWebAppContext() {
        StandaloneContext context = new StandaloneContext(super.initWebAppContext(), properties, hasOwnValidator);
        context.refresh();
        return context;
    }
}
