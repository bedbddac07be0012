package io.luminova.validation.extension;

import io.luminova.upload.MimeTypes;
import io.luminova.validation.NamedRule;
import io.luminova.validation.RuleSyntaxException;
import io.luminova.validation.rule.CustomRule;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.builtin.RuleCatalog;
import io.luminova.validation.rule.value.FileValue;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;

/** What rules can reach without an application context: classes by name, and the standard types of files. */
public final class PlainExtensions implements Extensions {
    private static final Pattern RULE_NAME = Pattern.compile("\\w+");

    private final MimeTypes mimeTypes = new MimeTypes();

    /** Adds a rule under its name, which must be free. */
    public static void register(NamedRule rule, Map<String, CustomRule> rules) {
        String name = rule.name().toLowerCase(Locale.ROOT);
        if (!RULE_NAME.matcher(name).matches()) {
            throw new RuleSyntaxException("", "", name, "", 0, "A rule's name may hold only letters, digits and _.");
        }
        if (RuleCatalog.isReserved(name) || rules.containsKey(name)) {
            throw new RuleSyntaxException(
                    "",
                    "",
                    name,
                    "",
                    0,
                    "Another rule has this name. Rename " + rule.getClass().getName() + ".");
        }
        rules.put(name, new CustomRule() {
            @Override
            public Predicate<Object> compile(List<@Nullable Object> arguments) {
                return rule.compile(arguments);
            }

            @Override
            public String message() {
                return rule.message();
            }
        });
    }

    @Override
    public Map<String, CustomRule> rules() {
        return Map.of();
    }

    @Override
    public @Nullable Object callback(String name) {
        return null;
    }

    @Override
    public @Nullable Class<?> type(String name) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return load(name, loader != null ? loader : PlainExtensions.class.getClassLoader());
    }

    static @Nullable Class<?> load(String name, @Nullable ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError missing) {
            return null;
        }
    }

    @Override
    public Object instance(Class<?> type) throws ReflectiveOperationException {
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    @Override
    public @Nullable FileValue file(Object value) {
        return SentFile.of(value, () -> mimeTypes);
    }

    @Override
    public @Nullable Locale locale() {
        return requestLocale();
    }

    static @Nullable Locale requestLocale() {
        LocaleContext request = LocaleContextHolder.getLocaleContext();
        return request == null ? null : request.getLocale();
    }
}
