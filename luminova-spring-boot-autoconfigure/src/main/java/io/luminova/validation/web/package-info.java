/** Validation in Spring MVC: request input, start-up checks and errors. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.web;

import org.jspecify.annotations.NullMarked;
