package io.luminova.validation.rule;

/** A rule that checks nothing, but tells {@link FieldRules} or {@link Shape} what to do. */
record Mark() implements Check {
    @Override
    public boolean test(Object value, Run run) {
        return true;
    }
}
