package io.luminova.integration.openapi;

import io.luminova.upload.UploadedFile;
import io.luminova.upload.web.UploadedFileArguments;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.rule.value.BeanProperties;
import io.swagger.v3.oas.annotations.Parameter;
import jakarta.validation.Constraint;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;

/**
 * Works out what a handler's parameters take from a request, such as a body, a form or a file, for its OpenAPI
 * operation.
 */
final class HandlerSignature {
    private static final Set<RequestMethod> WITH_BODY =
            Set.of(RequestMethod.POST, RequestMethod.PUT, RequestMethod.PATCH);

    private final List<MethodParameter> parameters;
    private final RequestMethod verb;
    private final List<String> declaredConsumes;
    private final @Nullable RouteForm form;

    /** What named guards give to a mapping of Spring's. */
    private final Predicate<MethodParameter> provided;

    /** The form is null for one of Spring's own mappings. */
    HandlerSignature(
            HandlerMethod method,
            RequestMethod verb,
            List<String> consumes,
            @Nullable RouteForm form,
            Predicate<MethodParameter> provided) {
        this.provided = provided;
        this.parameters = List.of(method.getMethodParameters());
        this.verb = verb;
        this.declaredConsumes = consumes;
        this.form = form;
    }

    /** Whether it has a parameter that only Luminova understands. */
    static boolean hasOwnParameters(HandlerMethod method) {
        return Stream.of(method.getMethodParameters())
                .anyMatch(parameter ->
                        isInput(parameter) || UploadedFileArguments.isUpload(parameter) || isFormWithUpload(parameter));
    }

    static List<String> names(Collection<MediaType> types) {
        return types.stream().map(MediaType::toString).toList();
    }

    RequestMethod verb() {
        return verb;
    }

    /** The parameters that {@link Validate} fills, less the hidden ones. */
    List<MethodParameter> inputs() {
        return parameters.stream()
                .filter(parameter -> isInput(parameter) && !isHidden(parameter))
                .toList();
    }

    /** Without a body, input is read from the query. */
    boolean readsInputFromBody() {
        return WITH_BODY.contains(verb) && !hasRawUpload();
    }

    List<String> consumes() {
        if (!declaredConsumes.isEmpty() || !WITH_BODY.contains(verb)) {
            return declaredConsumes;
        } else if (hasRawUpload()) {
            return List.of(MediaType.APPLICATION_OCTET_STREAM_VALUE);
        } else if (isMultipart()) {
            return List.of(MediaType.MULTIPART_FORM_DATA_VALUE);
        }
        // For a method that takes forms, springdoc would move every query parameter into the body.
        return inputs().isEmpty() ? List.of() : List.of(MediaType.APPLICATION_JSON_VALUE);
    }

    /** Whether a form will do as well as the JSON that {@link #consumes} names. */
    boolean takesFormsToo() {
        return declaredConsumes.isEmpty() && !isMultipart();
    }

    /** Whether failed validation ends the request with 422, and is not handed to the method. */
    boolean canFailValidation() {
        return parameters.stream()
                .anyMatch(parameter -> (isInput(parameter) || (form != null && isValidated(parameter)))
                        && !isFollowedByErrors(parameter));
    }

    List<MethodParameter> shown() {
        return parameters.stream().map(this::shown).toList();
    }

    private MethodParameter shown(MethodParameter parameter) {
        if (isInput(parameter)) {
            // springdoc makes the body and reads its annotations. InputDescriber then replaces the stand-in schema.
            return readsInputFromBody() && !takesForm() && inputs().indexOf(parameter) == 0
                    ? ShownParameter.boundBy(
                            ShownParameter.retyped(parameter, String.class),
                            RequestBody.class,
                            Map.of("required", false))
                    : ShownParameter.hidden(parameter);
        } else if (UploadedFileArguments.isUpload(parameter)) {
            return upload(parameter);
        } else if (form == null) {
            return provided.test(parameter) ? ShownParameter.hidden(parameter) : parameter;
        } else if (form.endpoint().isLambda()) {
            return ShownParameter.hidden(parameter);
        } else if (form.endpoint().supplies(parameter) || parameter.hasParameterAnnotation(PathVariable.class)) {
            String name = form.variableFor(parameter);
            return name == null
                    ? ShownParameter.hidden(parameter)
                    : ShownParameter.boundBy(parameter, PathVariable.class, Map.of("name", name));
        }
        return parameter;
    }

    private MethodParameter upload(MethodParameter parameter) {
        boolean required = UploadedFileArguments.isRequired(parameter);
        if (!WITH_BODY.contains(verb)) {
            return ShownParameter.hidden(parameter);
        }
        return parameter.hasParameterAnnotation(RequestBody.class)
                ? ShownParameter.boundBy(
                        ShownParameter.retyped(parameter, UploadedFile.class),
                        RequestBody.class,
                        Map.of("required", required))
                : ShownParameter.boundBy(
                        parameter,
                        RequestPart.class,
                        Map.of("name", UploadedFileArguments.fieldOf(parameter), "required", required));
    }

    private static boolean isHidden(MethodParameter parameter) {
        Parameter doc = parameter.getParameterAnnotation(Parameter.class);
        return doc != null && doc.hidden();
    }

    private boolean takesForm() {
        return consumes().stream().anyMatch(HandlerSignature::isForm);
    }

    static boolean isForm(String type) {
        return type.startsWith(MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                || type.startsWith(MediaType.MULTIPART_FORM_DATA_VALUE);
    }

    private boolean hasRawUpload() {
        return parameters.stream()
                .anyMatch(parameter -> UploadedFileArguments.isUpload(parameter)
                        && parameter.hasParameterAnnotation(RequestBody.class));
    }

    private boolean isMultipart() {
        return parameters.stream()
                .filter(parameter -> form == null || !form.endpoint().supplies(parameter))
                .anyMatch(parameter -> UploadedFileArguments.isUpload(parameter)
                        || isFormWithUpload(parameter)
                        || parameter.hasParameterAnnotation(RequestPart.class)
                        || MultipartResolutionDelegate.isMultipartArgument(parameter));
    }

    private static boolean isInput(MethodParameter parameter) {
        // With another of Spring's binding annotations, Spring supplies the value.
        return parameter.hasParameterAnnotation(Validate.class)
                && Stream.of(parameter.getParameterAnnotations())
                        .allMatch(annotation -> annotation instanceof RequestBody
                                || annotation instanceof ModelAttribute
                                || !ShownParameter.isBinding(annotation));
    }

    private static boolean isFormWithUpload(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        if (!BeanProperties.isBean(type) || isInput(parameter) || parameter.hasParameterAnnotation(RequestBody.class)) {
            return false;
        }
        List<ResolvableType> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(type, field -> fields.add(ResolvableType.forField(field)));
        return fields.stream().anyMatch(UploadedFileArguments::isUpload);
    }

    private static boolean isValidated(MethodParameter parameter) {
        Stream<Annotation> onParts = parameter.getParameter().getAnnotatedType()
                        instanceof AnnotatedParameterizedType generic
                ? Stream.of(generic.getAnnotatedActualTypeArguments()).flatMap(part -> Stream.of(part.getAnnotations()))
                : Stream.empty();
        return Stream.concat(Stream.of(parameter.getParameterAnnotations()), onParts)
                .anyMatch(annotation -> annotation instanceof Rules.List
                        || annotation.annotationType().isAnnotationPresent(Constraint.class)
                        || ValidationAnnotationUtils.determineValidationHints(annotation) != null);
    }

    private boolean isFollowedByErrors(MethodParameter parameter) {
        int next = parameter.getParameterIndex() + 1;
        return next < parameters.size()
                && Errors.class.isAssignableFrom(parameters.get(next).getParameterType());
    }
}
