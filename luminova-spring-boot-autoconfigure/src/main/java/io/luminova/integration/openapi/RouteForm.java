package io.luminova.integration.openapi;

import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.pattern.Capture;
import io.luminova.routing.pattern.PathTemplate;
import io.luminova.routing.pattern.PathTemplate.Variable;
import io.luminova.web.invoke.Endpoint;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springdoc.api.AbstractOpenApiResource;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;

/**
 * One path and method under which a route is documented.
 *
 * @param names one for each variable of the template
 */
record RouteForm(
        Endpoint endpoint, HandlerMethod method, PathTemplate template, RequestMethod verb, List<String> names) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_-]*");

    static RouteForm of(Endpoint endpoint, PathTemplate template, RequestMethod verb) {
        HandlerMethod declared = endpoint.declaredMethod();
        HandlerMethod method =
                declared != null ? declared.createWithValidateFlags() : new FunctionMethod(endpoint.handler());
        List<String> names = new ArrayList<>();
        for (Variable variable : template.variables()) {
            String wanted = nameOf(variable, endpoint, method);
            names.add(unique(NAME.matcher(wanted).matches() ? wanted : "param", names));
        }
        return new RouteForm(endpoint, method, template, verb, List.copyOf(names));
    }

    private static String nameOf(Variable variable, Endpoint endpoint, HandlerMethod method) {
        if (variable.capture() < 0) {
            return variable.spans() ? "path" : "param";
        }
        String key = endpoint.pattern().captures().get(variable.capture()).key();
        if (!Character.isDigit(key.charAt(0))) {
            return key;
        }
        for (MethodParameter parameter : method.getMethodParameters()) {
            if (captureFor(endpoint, parameter) == variable.capture()) {
                Parameter doc = parameter.getParameterAnnotation(Parameter.class);
                return doc == null || doc.name().isEmpty() ? CaptureBinding.nameOf(parameter) : doc.name();
            }
        }
        return variable.spans() ? "path" : "param" + key;
    }

    private static int captureFor(Endpoint endpoint, MethodParameter parameter) {
        PathVariable variable = parameter.getParameterAnnotation(PathVariable.class);
        return variable == null
                ? endpoint.captureFor(parameter)
                : endpoint.pattern().captures().stream()
                        .map(Capture::key)
                        .toList()
                        .indexOf(variable.name().isEmpty() ? CaptureBinding.nameOf(parameter) : variable.name());
    }

    private static String unique(String name, List<String> taken) {
        String free = name;
        for (int number = 2; taken.contains(free); number++) {
            free = name + number;
        }
        return free;
    }

    /** springdoc overlooks the annotation on a class that was registered with it. */
    boolean isHidden() {
        return method.hasMethodAnnotation(Hidden.class) || isHidden(method.getBeanType());
    }

    static boolean isHidden(Class<?> type) {
        return AnnotationUtils.findAnnotation(type, Hidden.class) != null
                || AbstractOpenApiResource.isHiddenRestControllers(type);
    }

    String path() {
        return template.format(names) + (endpoint.definition().needsFinalSlash() ? "/" : "");
    }

    /** The name of the variable that fills a parameter, or null if none does in this form. */
    @Nullable
    String variableFor(MethodParameter parameter) {
        int capture = captureFor(endpoint, parameter);
        int index =
                template.variables().stream().map(Variable::capture).toList().indexOf(capture);
        return capture < 0 || index < 0 ? null : names.get(index);
    }

    /** A copy with a number after the name of its last variable, which makes its path unique in the document. */
    RouteForm numbered(int number) {
        List<String> renamed = new ArrayList<>(names);
        String last = renamed.remove(renamed.size() - 1);
        renamed.add(unique(last + (Character.isDigit(last.charAt(last.length() - 1)) ? "_" : "") + number, renamed));
        return new RouteForm(endpoint, method, template, verb, List.copyOf(renamed));
    }
}
