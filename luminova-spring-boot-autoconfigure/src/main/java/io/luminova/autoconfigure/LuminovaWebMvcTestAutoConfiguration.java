package io.luminova.autoconfigure;

import io.luminova.slice.Extras;
import io.luminova.slice.WebSlice;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Import;

/** Brings routes, middleware, error handlers and rules into a {@code @WebMvcTest} slice. No application loads it. */
@AutoConfiguration
@ConditionalOnLuminova
@Import({WebSlice.class, Extras.class})
public final class LuminovaWebMvcTestAutoConfiguration {}
