/** The commands of the group {@code luminova}, which explain the route table. Internal: it may change in any release. */
@NullMarked
package io.luminova.cli.builtin;

import org.jspecify.annotations.NullMarked;
