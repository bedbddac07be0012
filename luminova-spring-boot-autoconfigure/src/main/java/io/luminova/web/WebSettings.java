package io.luminova.web;

import io.luminova.routing.TrailingSlash;

/**
 * The application's settings for serving requests, which the auto-configuration passes to the handler mapping.
 *
 * @param behindSecurity whether Spring Security's URL rules judge a request first
 * @param maxGuardBody how many bytes of a body that a guard reads are kept for the handler
 * @param servletPath where the application's own dispatcher is mapped, without a final slash
 */
public record WebSettings(TrailingSlash trailingSlash, boolean behindSecurity, int maxGuardBody, String servletPath) {}
