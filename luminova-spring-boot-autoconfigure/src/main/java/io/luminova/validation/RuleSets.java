package io.luminova.validation;

import io.luminova.text.Spelling;
import io.luminova.validation.declare.CompiledSet;
import io.luminova.validation.declare.DeclaredRules;
import io.luminova.validation.extension.ApplicationExtensions;
import io.luminova.validation.extension.PlainExtensions;
import io.luminova.validation.rule.Extensions;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * The bean that holds the application's named rule sets: those under {@code luminova.validation.rule-sets}, and its
 * {@link RuleSet} beans. All are compiled at start-up. The bean exists with or without a web server, so a command or a
 * job can apply the rules that a request meets.
 *
 * <pre>{@code
 * ValidationResult result = ruleSets.get("order").validate(Map.of("customer", "not an address"));
 * result.errors().forEach(error -> terminal.error(error.message()));
 * }</pre>
 *
 * @see RuleSet
 * @see Validate
 */
public final class RuleSets implements SmartInitializingSingleton {
    private static final Log log = LogFactory.getLog(RuleSets.class);

    private final ApplicationContext context;
    private final Extensions extensions;
    private final Map<String, Consumer<RuleSet.Builder>> declared;
    private final int maxViolations;
    private final SingletonSupplier<DeclaredRules> declaredRules = SingletonSupplier.of(this::newDeclaredRules);
    private final Map<String, RuleSet> compiled = new ConcurrentHashMap<>();
    private final Set<Class<?>> verified = ConcurrentHashMap.newKeySet();

    /**
     * Creates the registry.
     *
     * @param declared for each name, what adds the set's fields and messages to a builder
     * @param maxViolations how many violations one validation reports at most
     */
    public RuleSets(ApplicationContext context, Map<String, Consumer<RuleSet.Builder>> declared, int maxViolations) {
        this(context, declared, maxViolations, RuleDialect.AUTO);
    }

    /**
     * Creates the registry with the dialect of the declared sets, of {@link #builder} and of {@link Rules}.
     *
     * @since 0.3.0
     */
    public RuleSets(
            ApplicationContext context,
            Map<String, Consumer<RuleSet.Builder>> declared,
            int maxViolations,
            RuleDialect dialect) {
        this.context = context;
        this.extensions = new ApplicationExtensions(context, dialect.meaning());
        this.declared = new LinkedHashMap<>(declared);
        this.maxViolations = maxViolations;
    }

    /**
     * The set of that name.
     *
     * @throws RuleSyntaxException if there is none
     */
    public RuleSet get(String name) {
        return get(name, "", "");
    }

    private RuleSet get(String name, String owner, String field) {
        RuleSet set = compiled.get(name);
        if (set == null) {
            // Not computeIfAbsent: compiling creates beans, which may ask for another set.
            set = create(name, owner, field);
            compiled.put(name, set);
        }
        return set;
    }

    private RuleSet create(String name, String owner, String field) {
        Consumer<RuleSet.Builder> declaration = declared.get(name);
        boolean bean = beanNames().contains(name);
        if (declaration != null && bean) {
            throw new RuleSyntaxException(
                    describe(name), "", "A property and a RuleSet bean both have this name. Rename one.");
        }
        if (bean) {
            return context.getBean(name, RuleSet.class);
        }
        if (declaration == null) {
            throw new RuleSyntaxException(
                    owner,
                    field,
                    "There is no rule set named '" + name + "'."
                            + Spelling.nearest(name, names())
                                    .map(Spelling::didYouMean)
                                    .orElse(" Declare it under luminova.validation.rule-sets."));
        }
        RuleSet.Builder builder = new RuleSet.Builder(describe(name), extensions, maxViolations);
        declaration.accept(builder);
        return builder.build();
    }

    /** The names of all sets. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(declared.keySet());
        names.addAll(beanNames());
        return Collections.unmodifiableSet(names);
    }

    private List<String> beanNames() {
        return List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, RuleSet.class));
    }

    /** Starts a set that can use the application's {@link NamedRule} beans, callback beans and messages. */
    public RuleSet.Builder builder() {
        return new RuleSet.Builder("", extensions, maxViolations);
    }

    /**
     * Compiles the {@link Rules} and {@link Validate} annotations of a class and its properties now, not at first use.
     *
     * @throws RuleSyntaxException if one is wrong
     */
    public void verify(Class<?> type) {
        if (!verified.contains(type)) {
            declaredRules().verify(type);
            verified.add(type);
        }
    }

    /** Like {@link #verify(Class)}, for the annotations on a method's parameters. */
    public void verify(Method method) {
        declaredRules().verify(method);
    }

    /**
     * Gives an internal object, for which applications have no use.
     *
     * @throws ClassCastException for any type that the object does not have
     * @since 0.2.0
     * @deprecated Nothing calls it, and nothing replaces it.
     */
    @Deprecated(since = "0.3.0")
    public <T> T unwrap(Class<T> type) {
        return type.cast(declaredRules());
    }

    @Override
    public void afterSingletonsInstantiated() {
        // A clash between rule beans stops the start even if no set uses them.
        extensions.rules();
        for (String name : names()) {
            RuleSet set = get(name);
            set.compiled().outlines().forEach((field, outline) -> {
                if (outline.leavesMeasureOpen()) {
                    log.warn(
                            "Field '" + field + "' of " + describe(name) + " ("
                                    + set.rules().get(field)
                                    + ") does not say what its limit"
                                    + " measures, so \"9\" counts as nine and not as one character. Add string, numeric or array.");
                }
            });
        }
    }

    /** For a constraint validator. It cannot use {@code @Autowired}, which nothing reads after ahead-of-time processing. */
    static DeclaredRules declaredRulesIn(BeanFactory beans) {
        RuleSets bean = beans.getBeanProvider(RuleSets.class).getIfAvailable();
        return bean == null ? withoutApplication() : bean.declaredRules();
    }

    /** For a Jakarta validator that Spring did not set up. */
    static DeclaredRules withoutApplication() {
        DeclaredRules.NamedSets none = (name, owner, field) -> {
            throw new RuleSyntaxException(
                    owner, field, "The rule set '" + name + "' is known only to the application's own Validator bean.");
        };
        return new DeclaredRules(
                new PlainExtensions(), CompiledSet.DEFAULT_MAX_VIOLATIONS, none, RuleSet::compiled, Input::new);
    }

    DeclaredRules declaredRules() {
        return declaredRules.obtain();
    }

    private DeclaredRules newDeclaredRules() {
        return new DeclaredRules(extensions, maxViolations, this::get, RuleSet::compiled, Input::new);
    }

    private static String describe(String name) {
        return "rule set '" + name + "'";
    }
}
