package io.luminova.upload.io;

import org.springframework.web.servlet.resource.HttpResource;

/**
 * A stored file that knows its own response headers. {@code StoredResourceAdvice} looks for it in a handler's result,
 * so that a client's {@code Accept} cannot choose its type.
 */
public interface TypedResource extends HttpResource {}
