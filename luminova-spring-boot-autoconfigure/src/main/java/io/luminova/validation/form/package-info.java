/** The errors and the typed text of a form, as Spring's views read them. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.form;

import org.jspecify.annotations.NullMarked;
