/** The REST API under /api/v1, behind a bearer token. */
@NullMarked
package io.luminova.demo.api;

import org.jspecify.annotations.NullMarked;
