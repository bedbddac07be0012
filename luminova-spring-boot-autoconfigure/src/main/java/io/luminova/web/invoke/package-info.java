/** Calls handler methods and lambdas with Spring's machinery. Internal: it may change in any release. */
@NullMarked
package io.luminova.web.invoke;

import org.jspecify.annotations.NullMarked;
