package io.luminova.validation;

import io.luminova.validation.rule.parse.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * Whose meaning a rule without arguments has, where Luminova and Laravel differ, as they do on {@code email} and
 * {@code boolean}. A rule with arguments says so itself: brackets are Luminova's, and a colon is Laravel's. The
 * application's is set by {@code luminova.validation.dialect}.
 *
 * <pre>{@code
 * RuleSet rules = RuleSet.builder()
 *         .dialect(RuleDialect.LUMINOVA)
 *         .field("news", "required_with:email|boolean") // takes a checkbox's "on"
 *         .build();
 * }</pre>
 *
 * @see RuleSet.Builder#dialect
 * @since 0.3.0
 */
public enum RuleDialect {
    /** Laravel's if a rule of the same string has a colon, and otherwise Luminova's. */
    AUTO,
    /** Always Laravel's. */
    LARAVEL,
    /** Always Luminova's. */
    LUMINOVA;

    @Nullable
    Dialect meaning() {
        return this == AUTO ? null : this == LARAVEL ? Dialect.LARAVEL : Dialect.LUMINOVA;
    }
}
