/** Support for the tests of an application. It needs {@code spring-test}. */
@NullMarked
package io.luminova.test;

import org.jspecify.annotations.NullMarked;
