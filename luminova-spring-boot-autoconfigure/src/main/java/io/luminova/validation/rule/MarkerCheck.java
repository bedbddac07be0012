package io.luminova.validation.rule;

/** A rule that checks nothing, but tells {@link FieldRules} or {@link InputShape} what to do. */
record MarkerCheck() implements Check {
    @Override
    public boolean test(Object value, ValidationRun run) {
        return true;
    }
}
