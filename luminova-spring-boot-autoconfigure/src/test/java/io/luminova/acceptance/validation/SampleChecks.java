package io.luminova.acceptance.validation;

/** Callbacks that rule strings name. */
public class SampleChecks {
    public static boolean isEven(int value) {
        return value % 2 == 0;
    }

    public boolean isAmount(String value, String field) {
        return Integer.parseInt(value) > 0 && !field.isEmpty();
    }
}
