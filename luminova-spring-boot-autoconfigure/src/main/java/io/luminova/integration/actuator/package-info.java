/** Describes routes to Actuator. Internal: it may change in any release. */
@NullMarked
package io.luminova.integration.actuator;

import org.jspecify.annotations.NullMarked;
