package io.luminova;

import io.luminova.cli.Commands;
import io.luminova.cli.Terminal;
import io.luminova.routing.CachedPages;
import io.luminova.routing.Router;
import io.luminova.routing.Routes;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.luminova.validation.RuleSets;
import java.util.List;

/** The variables and the application's types that an example in the Javadoc may use without declaring them. */
public class JavadocFixtures {
    public Routes routes;
    public Router router;
    public CachedPages cachedPages;
    public RuleSets ruleSets;
    public Uploader uploader;
    public UploadedFile file;
    public Commands commands;
    public Terminal terminal;
    public Orders orders;
    public Tokens tokens;

    public record Order(long id, String customer, int quantity) {}

    public interface Orders {
        Order find(long id);

        List<Order> findAll();

        Order save(Order order);

        Order replace(long id, Order order);

        Order advance(long id, String status);

        void cancel(long id);
    }

    public interface Tokens {
        boolean isValid(String token);
    }

    public record OrderController(Orders orders) {}

    public static class ShopAdvice {}
}
