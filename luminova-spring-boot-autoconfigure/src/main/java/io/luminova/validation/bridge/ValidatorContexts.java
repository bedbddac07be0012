package io.luminova.validation.bridge;

import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.lang.reflect.Field;
import java.util.Objects;
import java.util.regex.Pattern;
import org.hibernate.validator.constraintvalidation.HibernateConstraintValidatorContext;
import org.hibernate.validator.internal.engine.constraintvalidation.ConstraintValidatorContextImpl;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.beanvalidation.MethodValidationAdapter;

/** Asks a Jakarta validator where it stands, and hands it finished messages. */
public final class ValidatorContexts {
    // No API tells a constraint which field it is on. Reflection, since the field's type differs between releases.
    private static final Field PATH = pathField();
    private static final Pattern TEMPLATE_SYNTAX = Pattern.compile("[\\\\{}$]");

    private ValidatorContexts() {}

    private static Field pathField() {
        Field field = Objects.requireNonNull(
                ReflectionUtils.findField(ConstraintValidatorContextImpl.class, "basePath"),
                "This release of Hibernate Validator does not tell @Rules the path of its field");
        ReflectionUtils.makeAccessible(field);
        return field;
    }

    private static Path pathOf(ConstraintValidatorContext context) {
        return (Path) Objects.requireNonNull(
                ReflectionUtils.getField(PATH, context.unwrap(HibernateConstraintValidatorContext.class)));
    }

    /** The path of the value being validated. */
    public static String fieldOf(ConstraintValidatorContext context) {
        return FieldPaths.of(pathOf(context));
    }

    /** The path of the object being validated. Empty for the root, also if that is a parameter. */
    public static String ownerOf(ConstraintValidatorContext context) {
        Path path = pathOf(context);
        for (Path.Node node : path) {
            if (node.getKind() == ElementKind.PROPERTY) {
                return FieldPaths.of(path);
            }
        }
        return "";
    }

    /** What kind of element the constraint stands on. */
    public static ElementKind kindOf(ConstraintValidatorContext context) {
        ElementKind kind = ElementKind.BEAN;
        for (Path.Node node : pathOf(context)) {
            kind = node.getKind();
        }
        return kind;
    }

    /**
     * Adds a violation whose message no interpolator will change.
     *
     * @param property the part of the value that it concerns, or empty
     */
    public static void report(ConstraintValidatorContext context, String property, RuleFailure failure) {
        context.disableDefaultConstraintViolation();
        ConstraintValidatorContext.ConstraintViolationBuilder violation = context.unwrap(
                        HibernateConstraintValidatorContext.class)
                .withDynamicPayload(failure)
                .buildConstraintViolationWithTemplate(literal(failure.wording().apply(FieldNames.JAVA)));
        if (property.isEmpty()) {
            violation.addConstraintViolation();
        } else {
            violation.addPropertyNode(property).addConstraintViolation();
        }
    }

    private static String literal(String message) {
        // Spring runs the message of a binding error through MessageFormat if it holds {0}, and offers no escape.
        // An invisible word joiner keeps a submitted {0} from setting that off.
        String inert = message.contains("{0}") && becomesBindingError() ? message.replace("{0}", "{\u20600}") : message;
        return TEMPLATE_SYNTAX.matcher(inert).replaceAll("\\\\$0");
    }

    private static boolean becomesBindingError() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.anyMatch(frame -> frame.getDeclaringClass() == MethodValidationAdapter.class
                        || (org.springframework.validation.Validator.class.isAssignableFrom(frame.getDeclaringClass())
                                && frame.getMethodType().parameterList().contains(Errors.class))));
    }
}
