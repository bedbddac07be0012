package io.luminova.validation.extension;

import io.luminova.text.MessageSettings;
import io.luminova.text.Wording;
import io.luminova.upload.MimeTypes;
import io.luminova.validation.NamedRule;
import io.luminova.validation.bridge.PartialApplication;
import io.luminova.validation.jdbc.JdbcRows;
import io.luminova.validation.jdbc.JpaRows;
import io.luminova.validation.jdbc.ValidatedObject;
import io.luminova.validation.rule.CustomRule;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.TableRows;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.value.FileValue;
import io.luminova.web.request.ApplicationWording;
import io.luminova.web.request.NamedCaptures;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.HandlerMapping;

/** Gives rules the application's beans and messages. Beans are fetched late, since they may themselves use rules. */
public final class ApplicationExtensions implements Extensions {
    private final ApplicationContext context;
    private final @Nullable Dialect dialect;
    private final SingletonSupplier<Map<String, CustomRule>> rules;
    private final SingletonSupplier<MimeTypes> mimeTypes;
    private final SingletonSupplier<MessageSettings> settings;
    private final Map<Class<?>, Object> created = new ConcurrentHashMap<>();

    public ApplicationExtensions(ApplicationContext context, @Nullable Dialect dialect) {
        this.dialect = dialect;
        this.context = context;
        this.settings = SingletonSupplier.of(() -> ApplicationWording.settingsOf(context));
        this.mimeTypes = SingletonSupplier.of(
                () -> context.getBeanProvider(MimeTypes.class).getIfUnique(MimeTypes::new));
        this.rules = SingletonSupplier.of(() -> {
            Map<String, CustomRule> found = new HashMap<>();
            context.getBeanProvider(NamedRule.class).forEach(rule -> PlainExtensions.register(rule, found));
            return Map.copyOf(found);
        });
    }

    @Override
    public Map<String, CustomRule> rules() {
        return rules.obtain();
    }

    @Override
    public @Nullable Object callback(String name) {
        return context.containsBean(name) ? context.getBean(name) : null;
    }

    /** A bean's class may also go by its simple name, if no other bean's does. */
    @Override
    public @Nullable Class<?> type(String name) {
        Class<?> type = PlainExtensions.load(name, context.getClassLoader());
        if (type != null || name.contains(".")) {
            return type;
        }
        Set<Class<?>> named = new HashSet<>();
        for (String bean : BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, Object.class, true, false)) {
            Class<?> candidate = context.getType(bean, false);
            if (candidate != null
                    && ClassUtils.getUserClass(candidate).getSimpleName().equals(name)) {
                named.add(ClassUtils.getUserClass(candidate));
            }
        }
        return named.size() == 1 ? named.iterator().next() : null;
    }

    @Override
    public Object instance(Class<?> type) {
        Object instance = context.getBeanProvider(type).getIfAvailable();
        if (instance == null) {
            instance = created.get(type);
        }
        if (instance == null) {
            instance = context.getAutowireCapableBeanFactory().createBean(type);
            created.put(type, instance);
        }
        return instance;
    }

    @Override
    public @Nullable Dialect dialect() {
        return dialect;
    }

    @Override
    public @Nullable Locale locale() {
        return PlainExtensions.requestLocale();
    }

    @Override
    public Wording wording() {
        return ApplicationWording.of(context, settings.obtain());
    }

    @Override
    public @Nullable FileValue file(Object value) {
        return SentFile.of(value, mimeTypes::obtain);
    }

    @Override
    public TableRows table(List<String> name) {
        if (!ClassUtils.isPresent("org.springframework.jdbc.core.JdbcTemplate", context.getClassLoader())) {
            throw new IllegalStateException(
                    "It needs spring-jdbc. Add spring-boot-starter-jdbc and the driver of the database.");
        }
        String first = name.get(0);
        if (name.size() > 1 && context.containsBean(first) && context.isTypeMatch(first, DataSource.class)) {
            return rows(context.getBean(first, DataSource.class), name.subList(1, name.size()));
        }
        DataSource source = context.getBeanProvider(DataSource.class).getIfUnique();
        if (source == null && context.getBeanNamesForType(PartialApplication.class).length > 0) {
            return (column, values, filters, inDoubt) -> {
                throw new IllegalStateException("This test slice has no DataSource in which to look up "
                        + String.join(".", name) + "." + column + ". Give it one, or use @SpringBootTest.");
            };
        }
        if (source == null) {
            throw new IllegalStateException(
                    "It needs a DataSource bean. Among several, mark one @Primary, or put its name before the table's, as in reports.users.");
        }
        return rows(source, name);
    }

    private TableRows rows(DataSource source, List<String> name) {
        return ValidatedObject.JPA ? new JpaRows(source, name, context) : new JdbcRows(source, name);
    }

    @Override
    public @Nullable String capture(String name) {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        Object captures = request == null
                ? null
                : request.getAttribute(
                        HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, RequestAttributes.SCOPE_REQUEST);
        if (captures instanceof NamedCaptures route) {
            return route.captureNamed(name);
        }
        return captures instanceof Map<?, ?> byName && byName.get(name) instanceof String value ? value : null;
    }
}
