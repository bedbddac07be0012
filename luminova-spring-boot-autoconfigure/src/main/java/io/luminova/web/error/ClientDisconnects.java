package io.luminova.web.error;

import java.util.Set;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;
import org.springframework.web.util.DisconnectedClientHelper;

/**
 * Tells the exception resolvers whether a broken connection was the client's or a back end's. Spring takes both for the
 * client's, and would answer neither.
 */
final class ClientDisconnects {
    private static final Set<String> FROM_THE_SERVER = Set.of(
            AsyncRequestNotUsableException.class.getName(),
            "org.apache.catalina.connector.ClientAbortException",
            "org.eclipse.jetty.io.EofException");

    private ClientDisconnects() {}

    static boolean isClient(Exception exception) {
        return DisconnectedClientHelper.isClientDisconnectedException(exception)
                && CauseChain.includes(exception, FROM_THE_SERVER);
    }

    /** Whether Spring would drop the exception in silence, though the client is still there. */
    static boolean isMistakenForClient(Exception exception) {
        return DisconnectedClientHelper.isClientDisconnectedException(exception) && !isClient(exception);
    }
}
