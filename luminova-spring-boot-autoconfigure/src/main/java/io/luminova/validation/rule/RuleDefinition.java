package io.luminova.validation.rule;

import java.util.function.Function;

/** A built-in rule: its name, how many arguments it takes, and how they become a check. */
public record RuleDefinition(String name, int minArguments, int maxArguments, Function<RuleCall, Check> factory) {
    public static final int ANY = Integer.MAX_VALUE;

    public static RuleDefinition of(String name, Check check) {
        return new RuleDefinition(name, 0, 0, call -> check);
    }

    public Check compile(RuleCall call) {
        int given = call.arguments().size();
        if (given < minArguments || given > maxArguments) {
            throw call.invalid("It takes " + expected() + ", but has " + given + "."
                    + (given > maxArguments && maxArguments > 0 && !call.rule().colon()
                            ? " Put a list in [ ], and quote text that holds a comma."
                            : ""));
        }
        return factory.apply(call);
    }

    private String expected() {
        if (maxArguments == ANY) {
            return minArguments + " or more arguments";
        }
        String count = minArguments == maxArguments ? "" + minArguments : minArguments + " to " + maxArguments;
        return count + (count.equals("1") ? " argument" : " arguments");
    }
}
