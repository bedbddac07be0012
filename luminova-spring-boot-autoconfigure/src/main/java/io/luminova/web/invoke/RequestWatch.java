package io.luminova.web.invoke;

/** The request attribute with which the page cache notes what is read of a request. */
public interface RequestWatch {

    String ATTRIBUTE = "io.luminova.web.CachedRoutes.DispatchListener";

    /** While it looks away, what is read keeps no pages apart. That is for code which cannot change a page. */
    void lookAway(boolean away);
}
