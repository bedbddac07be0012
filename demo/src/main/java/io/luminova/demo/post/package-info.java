/** Posts and their storage, shared by the pages, the API and the commands. */
@NullMarked
package io.luminova.demo.post;

import org.jspecify.annotations.NullMarked;
