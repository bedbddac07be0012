package io.luminova.web.request;

import io.luminova.text.MessageSettings;
import io.luminova.text.Wording;
import java.util.Locale;
import org.springframework.context.ApplicationContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.support.RequestContextUtils;

/**
 * Makes the {@code Wording} for the current request from the application's {@code MessageSource}, its settings and
 * Spring's locale. Error handlers and validation call it when they word a message.
 */
public final class ApplicationWording {
    private ApplicationWording() {}

    /** That of the application which serves the current request, or English outside one. */
    public static Wording ofRequest() {
        ApplicationContext context =
                RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                        ? RequestContextUtils.findWebApplicationContext(current.getRequest())
                        : null;
        return context == null ? Wording.ENGLISH : of(context, settingsOf(context));
    }

    public static MessageSettings settingsOf(ApplicationContext context) {
        return context.getBeanProvider(MessageSettings.class).getIfUnique(() -> MessageSettings.DEFAULTS);
    }

    public static Wording of(ApplicationContext context, MessageSettings settings) {
        Locale locale = LocaleContextHolder.getLocale();
        return new Wording(
                code -> {
                    // Without arguments the text comes back as written, not through MessageFormat.
                    String text = context.getMessage(code, null, null, locale);
                    return code.equals(text) ? null : text;
                },
                settings,
                locale);
    }
}
