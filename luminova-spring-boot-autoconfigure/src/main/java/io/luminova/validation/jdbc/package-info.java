/** Internal: answers the rules {@code exists} and {@code unique} through spring-jdbc, in step with JPA. */
@NullMarked
package io.luminova.validation.jdbc;

import org.jspecify.annotations.NullMarked;
