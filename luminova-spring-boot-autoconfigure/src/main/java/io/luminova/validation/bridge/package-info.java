/** What the Jakarta validators and the web layer tell each other. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.bridge;

import org.jspecify.annotations.NullMarked;
