package io.luminova.web.invoke;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.view.AbstractCachingViewResolver;
import org.thymeleaf.IEngineConfiguration;
import org.thymeleaf.spring6.view.AbstractThymeleafView;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;

/**
 * Tells {@code Views} whether a Thymeleaf template exists. Thymeleaf's resolver gives a view for any name, so its
 * engine has to be asked.
 */
final class ThymeleafTemplates implements Predicate<View> {
    private final List<ThymeleafViewResolver> resolvers;
    private final Set<String> found = ConcurrentHashMap.newKeySet();

    ThymeleafTemplates(List<ViewResolver> resolvers) {
        this.resolvers = resolvers.stream()
                .filter(ThymeleafViewResolver.class::isInstance)
                .map(ThymeleafViewResolver.class::cast)
                .toList();
    }

    @Override
    public boolean test(View view) {
        if (!(view instanceof AbstractThymeleafView thymeleaf) || resolvers.isEmpty()) {
            return true;
        }
        String template = thymeleaf.getTemplateName().split("::", -1)[0].strip();
        if (found.contains(template)) {
            return true;
        }
        boolean exists = resolvers.stream()
                .anyMatch(resolver -> has(resolver.getTemplateEngine().getConfiguration(), template));
        // One file has endless spellings, so the memory of them is limited.
        if (exists && found.size() < AbstractCachingViewResolver.DEFAULT_CACHE_LIMIT) {
            found.add(template);
        }
        return exists;
    }

    private static boolean has(IEngineConfiguration engine, String template) {
        return engine.getTemplateResolvers().stream()
                .map(resolver -> resolver.resolveTemplate(engine, null, template, null))
                .anyMatch(resolution -> resolution != null
                        && (resolution.isTemplateResourceExistenceVerified()
                                || resolution.getTemplateResource().exists()));
    }
}
