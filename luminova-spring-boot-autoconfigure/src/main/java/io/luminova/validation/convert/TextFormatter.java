package io.luminova.validation.convert;

import io.luminova.validation.Rules;
import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponseException;
import tools.jackson.databind.BeanProperty;

/**
 * Spring's way to make one property of a form's text. {@link InputFitter} uses it where the application has asked for it:
 * by an annotation such as {@code @NumberFormat}, or by a converter, formatter or setting of its own. Spring's stock
 * converters are not asked for the JDK's types, since they read "1 2" as twelve and a date as the locale has it.
 */
final class TextFormatter {
    /** Says that the text is left to the mapper. */
    static final Object UNASKED = new Object();

    private static final TypeDescriptor TEXT = TypeDescriptor.valueOf(String.class);
    private static final ConversionService STOCK = new DefaultFormattingConversionService();

    private final ConversionService application;
    private final TypeDescriptor annotated;
    private final TypeDescriptor bare;

    private TextFormatter(ConversionService application, TypeDescriptor annotated, TypeDescriptor bare) {
        this.application = application;
        this.annotated = annotated;
        this.bare = bare;
    }

    /** Null if Spring cannot make the type of text, or would hand the text on. */
    static @Nullable TextFormatter of(
            ConversionService application, Class<?> declared, @Nullable BeanProperty property) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(declared);
        // With @Rules, Spring would hand the text back to the rules, which have read it already.
        Annotation[] annotations = property == null || property.getMember() == null
                ? new Annotation[0]
                : property.getMember()
                        .annotations()
                        .filter(each -> !(each instanceof Rules || each instanceof Rules.List))
                        .toArray(Annotation[]::new);
        TypeDescriptor annotated = new TypeDescriptor(ResolvableType.forClass(type), type, annotations);
        boolean idle = !application.canConvert(TEXT, annotated)
                || (application instanceof GenericConversionService generic
                        && generic.canBypassConvert(TEXT, annotated));
        return idle ? null : new TextFormatter(application, annotated, TypeDescriptor.valueOf(type));
    }

    /** Whether an annotation of Spring's names the format, which then goes before that of a date rule. */
    boolean isDeclared() {
        return annotated.hasAnnotation(DateTimeFormat.class) || annotated.hasAnnotation(NumberFormat.class);
    }

    /** The value, {@link Scalars#UNFIT} or {@link #UNASKED}. */
    @Nullable
    Object read(String text) {
        Object own = convert(application, text, annotated);
        if (isDeclared()) {
            return own;
        }
        // Not equals, which looks up the host of a URL.
        Object stock = STOCK.canConvert(TEXT, bare) ? convert(STOCK, text, bare) : Scalars.UNFIT;
        return String.valueOf(own).equals(String.valueOf(stock)) ? UNASKED : own;
    }

    /** For text that only Spring reads, as through a constructor, or as the Java name of an enum's constant. */
    @Nullable
    Object readAnyway(String text) {
        return convert(application, text, annotated);
    }

    private static @Nullable Object convert(ConversionService service, String text, TypeDescriptor type) {
        try {
            return service.convert(text, TEXT, type);
        } catch (ConversionFailedException refused) {
            if (refused.getCause() instanceof ErrorResponseException answer) {
                throw answer;
            }
            return Scalars.UNFIT;
        }
    }
}
