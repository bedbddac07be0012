package io.luminova.validation.convert;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import io.luminova.validation.rule.value.BeanProperties;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.impl.SetterlessProperty;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.BeanPropertyDefinition;

/**
 * Lets a form fill a list, a map or a final object that has a getter and no setter, as Spring's binder does. {@link
 * InputMapper} calls it while the mapper for forms builds a deserializer.
 */
final class GetterProperties {
    private GetterProperties() {}

    static void addTo(BeanDeserializerBuilder builder, BeanDescription bean, DeserializationConfig config) {
        for (BeanPropertyDefinition definition : bean.findProperties()) {
            AnnotatedMethod getter = definition.getGetter();
            Field field = ReflectionUtils.findField(bean.getBeanClass(), definition.getInternalName());
            if (getter == null
                    || field == null
                    || bean.isRecordType()
                    || builder.hasProperty(definition.getFullName())
                    || isIgnored(definition.getName(), bean, config)) {
                continue;
            }
            JavaType type = getter.getType();
            if (type.isCollectionLikeType()
                    || type.isMapLikeType()
                    || (Modifier.isFinal(field.getModifiers()) && BeanProperties.isBean(type.getRawClass()))) {
                SettableBeanProperty property =
                        new SetterlessProperty(definition, type, null, bean.getClassAnnotations(), getter);
                property.setViews(definition.findViews() != null ? definition.findViews() : bean.findDefaultViews());
                builder.addProperty(property);
            }
        }
    }

    /** The builder's own list will not do, since it also names every property that has only a getter. */
    private static boolean isIgnored(String name, BeanDescription bean, DeserializationConfig config) {
        JsonIgnoreProperties.Value ignored =
                config.getDefaultPropertyIgnorals(bean.getBeanClass(), bean.getClassInfo());
        JsonIncludeProperties.Value included =
                config.getDefaultPropertyInclusions(bean.getBeanClass(), bean.getClassInfo());
        return bean.getIgnoredPropertyNames().contains(name)
                || (ignored != null && ignored.findIgnoredForDeserialization().contains(name))
                || (included != null
                        && included.getIncluded() != null
                        && !included.getIncluded().contains(name));
    }
}
