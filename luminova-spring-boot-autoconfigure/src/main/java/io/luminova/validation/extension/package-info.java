/** What rules can reach outside the engine: beans, messages, files and tables. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.extension;

import org.jspecify.annotations.NullMarked;
