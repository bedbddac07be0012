/** Internal: answers the rules {@code exists} and {@code unique} through spring-jdbc. */
@NullMarked
package io.luminova.validation.jdbc;

import org.jspecify.annotations.NullMarked;
