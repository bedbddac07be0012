package io.luminova.upload.io;

import org.springframework.web.servlet.resource.HttpResource;

/** Marks a stored file, whose response headers name its type. A client's {@code Accept} has no say in that. */
public interface TypedResource extends HttpResource {}
