/** The uploaded files, and the names that their senders gave them. */
@NullMarked
package io.luminova.demo.file;

import org.jspecify.annotations.NullMarked;
