/** Works with Spring Security. Internal: it may change in any release. */
@NullMarked
package io.luminova.integration.security;

import org.jspecify.annotations.NullMarked;
