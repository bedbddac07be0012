package io.luminova.validation.rule;

import io.luminova.validation.rule.value.Measure;

/** The kind of value that a rule asks for. Where a field's rules differ, the earliest here describes it. */
public enum ValueKind {
    FILE(Measure.KILOBYTES),
    TEXT(Measure.LENGTH),
    INTEGER(Measure.VALUE),
    NUMBER(Measure.VALUE),
    BOOLEAN(Measure.OPEN),
    OBJECT(Measure.COUNT),
    LIST(Measure.COUNT),
    /** Text, or a number that is read as text. */
    CHARACTERS(Measure.LENGTH),
    ANY(Measure.OPEN);

    final Measure measure;

    ValueKind(Measure measure) {
        this.measure = measure;
    }
}
