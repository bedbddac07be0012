/** Validation by rule strings: {@code @Rules}, {@code @Validate} and {@code RuleSet}. */
@NullMarked
package io.luminova.validation;

import org.jspecify.annotations.NullMarked;
