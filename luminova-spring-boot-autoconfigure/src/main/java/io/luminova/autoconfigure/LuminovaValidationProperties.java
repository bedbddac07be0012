package io.luminova.autoconfigure;

import io.luminova.validation.RuleDialect;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/**
 * Settings of validation.
 *
 * @param maxBodySize Largest body that a @Validate parameter reads. Uploaded files do not count.
 * @param maxDepth Deepest nesting of lists and objects in a request's input, from 1 to 200.
 * @param maxValues Largest number of values in a request's input.
 * @param maxViolations Largest number of violations that one validation reports.
 * @param dialect Whose meaning a rule without arguments has. With auto, Laravel's if its string has a colon rule.
 * @param trim Whether @Validate trims text before it is judged and bound, except in fields whose name has "password".
 * @param readableNames Whether messages show firstName and first_name as "first name".
 * @param ruleSets Rule sets by name, for @Validate("name").
 */
@Lazy
@ConfigurationProperties(LuminovaValidationProperties.PREFIX)
record LuminovaValidationProperties(
        @DefaultValue("10MB") DataSize maxBodySize,
        @DefaultValue("64") int maxDepth,
        @DefaultValue("500000") int maxValues,
        @DefaultValue("100") int maxViolations,
        @DefaultValue("auto") RuleDialect dialect,
        @DefaultValue("false") boolean trim,
        @DefaultValue("false") boolean readableNames,
        @DefaultValue Map<String, NamedSet> ruleSets) {
    static final String PREFIX = "luminova.validation";

    private static final int DEEPEST = 200;

    static final LuminovaValidationProperties DEFAULTS = new LuminovaValidationProperties(
            DataSize.ofMegabytes(10), 64, 500_000, 100, RuleDialect.AUTO, false, false, Map.of());

    LuminovaValidationProperties {
        Assert.isTrue(maxBodySize.toBytes() > 0, PREFIX + ".max-body-size must be positive");
        Assert.isTrue(maxDepth > 0 && maxDepth <= DEEPEST, PREFIX + ".max-depth must be from 1 to " + DEEPEST);
        Assert.isTrue(maxValues > 0, PREFIX + ".max-values must be positive");
        Assert.isTrue(maxViolations > 0, PREFIX + ".max-violations must be positive");
    }

    /** Every start needs these, and binding a record takes long even where there is nothing to bind. */
    static LuminovaValidationProperties of(ApplicationContext context) {
        return PropertyPresence.isSet(context, PREFIX) ? context.getBean(LuminovaValidationProperties.class) : DEFAULTS;
    }

    /**
     * A rule set, as IDEs show it. The binder alters keys such as {@code items.*.sku}, so take the sets from the
     * {@code RuleSets} bean, which reads them as written.
     *
     * @param rules Rule string of each field, such as required|string|max(255).
     * @param messages Messages that replace the defaults, under keys such as title.required.
     */
    record NamedSet(
            @DefaultValue Map<String, String> rules,
            @DefaultValue Map<String, String> messages) {}
}
