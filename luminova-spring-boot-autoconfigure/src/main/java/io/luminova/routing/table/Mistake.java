package io.luminova.routing.table;

/**
 * Something in the declarations that stops the start.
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
