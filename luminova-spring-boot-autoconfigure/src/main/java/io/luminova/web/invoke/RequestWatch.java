package io.luminova.web.invoke;

/**
 * The page cache's record of what is read of a request, as a request attribute. Code outside the cache, such as the
 * throttle, pauses the recording through it.
 */
public interface RequestWatch {

    String ATTRIBUTE = "io.luminova.web.CachedRoutes.DispatchListener";

    /**
     * Pauses or resumes the recording. Code that cannot change a page pauses it, so that its reads do not split the
     * cache.
     */
    void lookAway(boolean away);
}
