/** The rules that ask the database. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.rule.database;

import org.jspecify.annotations.NullMarked;
