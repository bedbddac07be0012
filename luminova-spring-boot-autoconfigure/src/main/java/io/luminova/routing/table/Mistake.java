package io.luminova.routing.table;

/**
 * One entry of the start-up report: what is wrong with a declaration, where it stands, and how to mend it. Warnings
 * have the same form.
 *
 * @param where the class and method, or the property
 * @param what the pattern or reference at fault
 */
public record Mistake(String where, String what, String problem, String fix) {
    @Override
    public String toString() {
        return where + (what.isEmpty() ? "" : ", \"" + what + "\"") + "\n    " + problem + "\n    Fix: " + fix;
    }
}
