package io.luminova.web.throttle;

import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.Assert;

/**
 * How many requests are allowed in one window, and what tells clients apart.
 *
 * @param by keys such as {@code address} and {@code input.email}
 */
public record Limit(int max, Duration per, List<String> by) {

    private static final Pattern KEY = Pattern.compile("address|user|(header|capture|input)\\.\\S+");
    private static final Pattern INLINE = Pattern.compile("(\\d{1,9})(?:,(\\d{1,7}(?:\\.\\d+)?))?");

    public Limit {
        Assert.isTrue(max > 0, "A limit needs a max of at least 1.");
        Assert.isTrue(
                per.toMillis() > 0 && per.toDays() <= 3660,
                "A limit's window must be longer than 0, and ten years at most.");
        Assert.isTrue(!by.isEmpty(), "A limit needs a key to count by.");
        for (String key : by) {
            Assert.isTrue(
                    KEY.matcher(key).matches(),
                    () -> "A limit cannot count by \"" + key
                            + "\", only by address, user, header.<name>, capture.<name> and input.<field>.");
        }
    }

    /** Reads {@code 60,1} as Laravel does: the requests, and the minutes unless that is 1. */
    static Limit parse(String arguments) {
        Matcher numbers = INLINE.matcher(arguments);
        Assert.isTrue(
                numbers.matches(), "The throttle takes a number of requests and of minutes, or the name of a limit.");
        double minutes = numbers.group(2) == null ? 1 : Double.parseDouble(numbers.group(2));
        return new Limit(
                Integer.parseInt(numbers.group(1)), Duration.ofMillis(Math.round(minutes * 60_000)), List.of("user"));
    }
}
