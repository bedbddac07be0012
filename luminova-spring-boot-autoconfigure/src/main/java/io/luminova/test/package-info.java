/**
 * Support for the tests of an application. It needs {@code spring-test}.
 *
 * <p>{@code @SpringBootTest} and {@code @WebMvcTest} serve routes with no set-up. For a test without an application
 * context, use {@link io.luminova.test.RouteMockMvc} in place of Spring's {@code standaloneSetup}, which cannot see
 * routes.
 *
 * @since 0.2.0
 */
@NullMarked
package io.luminova.test;

import org.jspecify.annotations.NullMarked;
