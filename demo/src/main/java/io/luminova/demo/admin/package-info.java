/** The admin area: a login, and forms to write posts. Its routes are declared in code. */
@NullMarked
package io.luminova.demo.admin;

import org.jspecify.annotations.NullMarked;
