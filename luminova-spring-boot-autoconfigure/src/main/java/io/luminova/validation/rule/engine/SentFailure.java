package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.message.FieldFailure;
import java.lang.annotation.Annotation;

/**
 * A rule that a value broke before it was bound.
 *
 * @param failure names the field by its Java path within the whole input
 * @param owner the Java path of the object that has the constraint
 * @param last whether the field's other rules have no more to say
 */
public record SentFailure(FieldFailure failure, String owner, Annotation constraint, boolean last) {}
