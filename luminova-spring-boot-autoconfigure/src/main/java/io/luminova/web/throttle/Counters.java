package io.luminova.web.throttle;

/**
 * The store in which the throttle counts requests, in the heap or in Redis. A window begins with the first request of
 * its key.
 */
public interface Counters extends AutoCloseable {

    /**
     * One counter.
     *
     * @param owner the named limit, or else the handler and its numbers
     */
    record Key(String owner, String client) {}

    /** The requests in the window, this one included, and the time until the window ends. */
    record Count(long requests, long millisLeft) {}

    /** Counts one request, atomically. */
    Count add(Key key, Limit limit);

    @Override
    default void close() {}
}
