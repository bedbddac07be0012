/** Works with Thymeleaf. Internal: it may change in any release. */
@NullMarked
package io.luminova.integration.thymeleaf;

import org.jspecify.annotations.NullMarked;
