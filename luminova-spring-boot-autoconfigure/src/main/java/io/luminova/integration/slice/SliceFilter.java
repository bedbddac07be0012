package io.luminova.integration.slice;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.ClassMetadata;
import org.springframework.core.type.classreading.CachingMetadataReaderFactory;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;

/**
 * Asks Boot's filter for test slices whether it would take a class as a controller or as advice, for {@code WebSlice}.
 * That filter cannot be extended. Asking it keeps every attribute of the test's annotation in force.
 */
final class SliceFilter {
    private static final String BEAN = "org.springframework.boot.test.context.filter.annotation.TypeExcludeFilters";

    private final TypeExcludeFilter slice;
    private final Collection<TypeExcludeFilter> others;
    private final MetadataReaderFactory readers;

    SliceFilter(ListableBeanFactory beans, ResourceLoader resources) {
        Map<String, TypeExcludeFilter> filters =
                new LinkedHashMap<>(beans.getBeansOfType(TypeExcludeFilter.class, true, false));
        this.slice = requireNonNull(
                filters.remove(BEAN), "Luminova cannot find the filter of this slice, and so cannot keep its guards");
        this.others = filters.values();
        this.readers = new CachingMetadataReaderFactory(resources);
    }

    /** The filters that a test of the whole application has too. */
    Collection<TypeExcludeFilter> others() {
        return others;
    }

    /** Whether the slice would take the class if it had the annotation. */
    boolean takes(Class<?> type, Class<? extends Annotation> annotation) {
        try {
            MetadataReader real = readers.getMetadataReader(type.getName());
            AnnotationMetadata metadata = (AnnotationMetadata) Proxy.newProxyInstance(
                    AnnotationMetadata.class.getClassLoader(),
                    new Class<?>[] {AnnotationMetadata.class},
                    (proxy, method, arguments) -> method.getName().equals("hasAnnotation")
                                    && annotation.getName().equals(arguments[0])
                            ? (Object) true
                            : method.invoke(real.getAnnotationMetadata(), arguments));
            return !slice.match(new Disguised(real, metadata), readers);
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read " + type.getName(), e);
        }
    }

    private record Disguised(MetadataReader real, AnnotationMetadata metadata) implements MetadataReader {
        @Override
        public Resource getResource() {
            return real.getResource();
        }

        @Override
        public ClassMetadata getClassMetadata() {
            return real.getClassMetadata();
        }

        @Override
        public AnnotationMetadata getAnnotationMetadata() {
            return metadata;
        }
    }
}
