package io.luminova.validation.rule;

/** A rule that checks nothing, but tells {@code FieldRules} or {@code InputShape} what to do. */
public record MarkerCheck() implements Check {
    @Override
    public boolean test(Object value, CheckContext run) {
        return true;
    }
}
