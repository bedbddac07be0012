package io.luminova.bench;

import io.luminova.text.BoundedRegex;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The two ways to bound a user's expression: RE2/J, and the JDK's engine under a step budget. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class RegexBenchmark extends SteadyState {
    public enum Sample {
        SLUG("^[a-z0-9_-]+$", "notes-on-the-analytical-engine", true),
        POSTCODE("^[A-Z]{1,2}\\d[A-Z\\d]? \\d[A-Z]{2}$", "SW1A 1AA", true),
        VERSION("^v?(\\d+)\\.(\\d+)\\.(\\d+)(-(alpha|beta|rc)\\d*)?$", "v12.4.103-rc2", true),
        HOSTILE("^(.*a){12}$", "a".repeat(60) + "!", false);

        final String expression;
        final String text;
        final boolean found;

        Sample(String expression, String text, boolean found) {
            this.expression = expression;
            this.text = text;
            this.found = found;
        }
    }

    @Param
    public Sample sample;

    private BoundedRegex bounded;
    private com.google.re2j.Pattern re2j;

    @Setup
    public void checkThatBothAgree() {
        bounded = new BoundedRegex(Pattern.compile(sample.expression));
        re2j = com.google.re2j.Pattern.compile(sample.expression);
        if (bounded() != sample.found || re2j() != sample.found) {
            throw new IllegalStateException("Wrong verdict on " + sample);
        }
    }

    @Benchmark
    public boolean bounded() {
        try {
            return bounded.find(sample.text);
        } catch (BoundedRegex.BudgetExceededException refused) {
            return false;
        }
    }

    @Benchmark
    public boolean re2j() {
        return re2j.matcher(sample.text).find();
    }
}
