package io.luminova.validation.convert;

import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.declare.DeclaredRules;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.engine.Schema;
import io.luminova.validation.rule.engine.SentVerdicts;
import io.luminova.validation.rule.value.BeanProperties;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.GroupConversionDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.hibernate.validator.constraints.CompositionType;
import org.hibernate.validator.constraints.ConstraintComposition;

/**
 * The rules that Jakarta Validation will run on one class in some groups, as its metadata tells them. They are compiled
 * once more here, to ready the class's values and to judge them before they are bound.
 *
 * @param tree the rules by Java name
 * @param complete whether Jakarta would do nothing for the class but run these rules on the same values
 * @param cascades the properties with {@code @Valid}, each with the groups for the objects in it
 */
public record ClassRules(
        RuleTree tree, List<Constraint> constraints, Map<String, List<Class<?>>> cascades, boolean complete) {
    /** Has the rules of each class, made once. */
    @FunctionalInterface
    public interface Source {
        ClassRules of(Class<?> type, List<Class<?>> groups);
    }

    /** One {@link Rules} on a property, or one named set on the class. */
    record Constraint(Annotation annotation, Schema schema) {}

    public static ClassRules of(BeanDescriptor bean, List<Class<?>> groups, DeclaredRules declared) {
        ClassRules rules =
                new ClassRules(new RuleTree(), new ArrayList<>(), new LinkedHashMap<>(), isComplete(bean, declared));
        Class<?> type = bean.getElementClass();
        annotationsOn(bean, groups).forEach(annotation -> {
            if (annotation instanceof Validate validate && !validate.value().isEmpty()) {
                rules.add(validate, declared.onClass(validate.value(), type));
            }
        });
        for (PropertyDescriptor property : bean.getConstrainedProperties()) {
            String name = property.getPropertyName();
            rules.collect(
                    property, name, name, groups, (annotation, path) -> declared.onProperty(annotation, type, path));
        }
        return rules;
    }

    private static boolean isComplete(BeanDescriptor bean, DeclaredRules declared) {
        return !bean.hasConstraints()
                && bean.getConstrainedProperties().stream()
                        .allMatch(property -> bean.getElementClass().isRecord()
                                && !property.isCascaded()
                                && property.getConstrainedContainerElementTypes()
                                        .isEmpty()
                                && !mayBeHolder(property.getElementClass())
                                && property.findConstraints()
                                        .declaredOn(ElementType.METHOD)
                                        .getConstraintDescriptors()
                                        .isEmpty()
                                && property.getConstraintDescriptors().stream()
                                        .allMatch(each -> each.getAnnotation() instanceof Rules rules
                                                && !declared.compile(rules, "", "value")
                                                        .outline()
                                                        .has(Trait.ASKS_OUTSIDE)));
    }

    /** Jakarta may look into such a value, and judge its content. */
    private static boolean mayBeHolder(Class<?> type) {
        return BeanProperties.isBean(type) || type.isArray() || type.getName().startsWith("java.util.Optional");
    }

    /** True if Jakarta is sure to find nothing in an object of the class, which spares the commonest requests a call to it. */
    public boolean pass(Object object, SentVerdicts verdicts) {
        boolean passed = complete;
        for (int i = 0; passed && i < constraints.size(); i++) {
            passed = constraints
                    .get(i)
                    .schema()
                    .validateBean(object, 1, verdicts)
                    .isEmpty();
        }
        return passed;
    }

    /** The element is a property, or the items of one. */
    private <E extends ElementDescriptor & CascadableDescriptor & ContainerDescriptor> void collect(
            E element,
            String property,
            String path,
            List<Class<?>> groups,
            BiFunction<Rules, String, Schema> compiler) {
        annotationsOn(element, groups).forEach(annotation -> {
            if (annotation instanceof Rules own) {
                add(own, compiler.apply(own, path));
            }
        });
        if (element.isCascaded()) {
            cascades.put(property, converted(groups, element.getGroupConversions()));
        }
        for (ContainerElementTypeDescriptor part : element.getConstrainedContainerElementTypes()) {
            // Hibernate names the container only of a type argument that itself has a constraint.
            Class<?> container = Objects.requireNonNullElse(
                    part.getContainerClass(),
                    element instanceof PropertyDescriptor ? element.getElementClass() : List.class);
            boolean map = Map.class.isAssignableFrom(container);
            // Keys are judged as Java values. The content of an Optional has the path of its property.
            if (!map || part.getTypeArgumentIndex() > 0) {
                boolean items = map || container.isArray() || Iterable.class.isAssignableFrom(container);
                collect(part, property, items ? path + "." + RuleTree.EACH : path, groups, compiler);
            }
        }
    }

    private void add(Annotation annotation, Schema schema) {
        schema.forEachField((steps, rules) -> tree.at(steps).add(rules));
        constraints.add(new Constraint(annotation, schema));
    }

    private static List<Class<?>> converted(List<Class<?>> groups, Set<GroupConversionDescriptor> conversions) {
        return conversions.isEmpty()
                ? groups
                : orDefault(groups).stream()
                        .<Class<?>>map(group -> conversions.stream()
                                .filter(conversion -> conversion.getFrom() == group)
                                .<Class<?>>map(GroupConversionDescriptor::getTo)
                                .findFirst()
                                .orElse(group))
                        .toList();
    }

    private static List<Class<?>> orDefault(List<Class<?>> groups) {
        return groups.isEmpty() ? List.of(Default.class) : groups;
    }

    private static Stream<Annotation> annotationsOn(ElementDescriptor element, List<Class<?>> groups) {
        return element
                .findConstraints()
                .unorderedAndMatchingGroups(orDefault(groups).toArray(Class<?>[]::new))
                .getConstraintDescriptors()
                .stream()
                .flatMap(ClassRules::withParts);
    }

    /** The parts of a composed constraint count, unless it is enough that one of them passes. */
    private static Stream<Annotation> withParts(ConstraintDescriptor<?> constraint) {
        ConstraintComposition composition =
                constraint.getAnnotation().annotationType().getAnnotation(ConstraintComposition.class);
        return Stream.concat(
                Stream.of(constraint.getAnnotation()),
                composition != null && composition.value() != CompositionType.AND
                        ? Stream.empty()
                        : constraint.getComposingConstraints().stream().flatMap(ClassRules::withParts));
    }
}
