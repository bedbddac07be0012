/** The public pages. */
@NullMarked
package io.luminova.demo.site;

import org.jspecify.annotations.NullMarked;
