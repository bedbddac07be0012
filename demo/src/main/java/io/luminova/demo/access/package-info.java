/** The two secrets: the API's token and the admin's password. */
@NullMarked
package io.luminova.demo.access;

import org.jspecify.annotations.NullMarked;
