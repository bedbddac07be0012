/** Internal: uploads as Spring MVC arguments and errors. Not part of the public API. */
@NullMarked
package io.luminova.upload.web;

import org.jspecify.annotations.NullMarked;
