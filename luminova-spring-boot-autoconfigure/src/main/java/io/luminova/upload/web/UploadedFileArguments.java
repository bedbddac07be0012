package io.luminova.upload.web;

import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.luminova.upload.protocol.FilePond;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.util.Assert;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;
import org.springframework.web.server.ResponseStatusException;

/**
 * Supplies parameters that are an {@link UploadedFile}, or a list, array or {@code Optional} of it. Spring MVC calls it
 * before it invokes a handler that has one.
 */
public final class UploadedFileArguments implements HandlerMethodArgumentResolver {
    private static final ParameterNameDiscoverer PARAMETER_NAMES = new DefaultParameterNameDiscoverer();

    private final Supplier<Uploader> uploader;

    public UploadedFileArguments(Supplier<Uploader> uploader) {
        this.uploader = uploader;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return isUpload(parameter);
    }

    /** Whether this resolver supplies the parameter. */
    public static boolean isUpload(MethodParameter parameter) {
        return isUpload(withoutOptional(parameter));
    }

    /** Whether the type is a file, or a list or array of files. */
    public static boolean isUpload(ResolvableType type) {
        boolean list = type.toClass() == List.class || type.toClass() == Collection.class;
        return (list ? type.getGeneric() : type.isArray() ? type.getComponentType() : type).toClass()
                == UploadedFile.class;
    }

    /** The name of the form field that a parameter reads. */
    public static String fieldOf(MethodParameter parameter) {
        RequestParam param = parameter.getParameterAnnotation(RequestParam.class);
        RequestPart part = parameter.getParameterAnnotation(RequestPart.class);
        String given = param != null ? param.name() : part != null ? part.name() : "";
        if (!given.isEmpty()) {
            return given;
        }
        parameter.initParameterNameDiscovery(PARAMETER_NAMES);
        String field = parameter.getParameterName();
        Assert.state(
                field != null,
                () -> "Name the form field of " + parameter + " with @RequestParam, or compile with -parameters");
        return field;
    }

    /** Whether a request must bring a file for the parameter. */
    public static boolean isRequired(MethodParameter parameter) {
        RequestParam param = parameter.getParameterAnnotation(RequestParam.class);
        RequestPart part = parameter.getParameterAnnotation(RequestPart.class);
        RequestBody body = parameter.getParameterAnnotation(RequestBody.class);
        return !parameter.isOptional()
                && (param == null || param.required())
                && (part == null || part.required())
                && (body == null || body.required());
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest webRequest,
            @Nullable WebDataBinderFactory binders)
            throws MissingServletRequestPartException {
        HttpServletRequest request = Objects.requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class));
        List<UploadedFile> files = parameter.hasParameterAnnotation(RequestBody.class)
                ? fromBody(request, isRequired(parameter))
                : fromForm(request, parameter);
        ResolvableType type = withoutOptional(parameter);
        Object value;
        if (type.toClass() == UploadedFile.class) {
            value = files.isEmpty() ? null : files.get(0);
        } else {
            value = type.isArray() ? files.toArray(UploadedFile[]::new) : files;
        }
        return parameter.getParameterType() == Optional.class
                ? Optional.ofNullable(files.isEmpty() ? null : value)
                : value;
    }

    /** Wraps a file that is bound to a property of a form object. */
    public UploadedFile convert(MultipartFile part) {
        return convert(part, 0);
    }

    /** Wraps the file at the given position of a property. */
    public UploadedFile convert(MultipartFile part, int index) {
        return freedWithRequest(uploader.get().receive(part, index));
    }

    /** For a property that takes one file. Spring would bind the first of several, and drop the others. */
    public UploadedFile convertOnly(List<?> parts) {
        if (parts.isEmpty() || !(parts.get(0) instanceof MultipartFile first)) {
            throw new IllegalArgumentException("The field holds no file");
        }
        UploadedFile file = convert(first);
        return parts.size() == 1
                ? file
                : file.setMessage(takesOne(first.getName(), parts.size()), UploadedFile.UPLOAD_ERR_NO_FILE);
    }

    private static String takesOne(String field, int sent) {
        return "The field " + field + " takes one file, but " + sent + " were sent.";
    }

    private List<UploadedFile> fromBody(HttpServletRequest request, boolean required) {
        if (MultipartResolutionDelegate.isMultipartRequest(request)) {
            refuseFilePond(request, HttpStatus.UNSUPPORTED_MEDIA_TYPE);
            throw UploadProblems.explained(
                    request,
                    new ResponseStatusException(
                            HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                            "Send the file itself as the request body, not a multipart form."));
        }
        UploadedFile file = freedWithRequest(uploader.get().receive(request));
        // HTTP/2 announces a body of unknown length with no header at all, so only reading tells.
        boolean absent = !required
                && request.getContentLengthLong() <= 0
                && request.getHeader(HttpHeaders.TRANSFER_ENCODING) == null
                && file.getSize() == 0;
        return absent ? List.of() : List.of(file);
    }

    private List<UploadedFile> fromForm(HttpServletRequest request, MethodParameter parameter)
            throws MissingServletRequestPartException {
        String field = fieldOf(parameter);
        boolean required = isRequired(parameter);
        boolean single = withoutOptional(parameter).toClass() == UploadedFile.class;

        List<MultipartFile> parts = parts(request, field);
        if (parts.isEmpty() && required) {
            refuseFilePond(request, HttpStatus.BAD_REQUEST);
            throw UploadProblems.explained(request, new MissingServletRequestPartException(field));
        }
        if (single && parts.size() > 1) {
            throw UploadProblems.explained(
                    request, new ResponseStatusException(HttpStatus.BAD_REQUEST, takesOne(field, parts.size())));
        }
        List<UploadedFile> files = new ArrayList<>();
        for (MultipartFile sent : parts) {
            UploadedFile file = uploader.get().receive(sent, files.size());
            // A browser sends a nameless, empty part for an input in which nothing was chosen.
            if (file.getError() != UploadedFile.UPLOAD_ERR_NO_FILE || (single && required)) {
                files.add(freedWithRequest(file));
            }
        }
        return files;
    }

    /** FilePond announces its chunks with a form that holds no file. */
    private static void refuseFilePond(HttpServletRequest request, HttpStatus status) {
        FilePond.refusal(request).ifPresent(reason -> {
            throw UploadProblems.explained(request, new ResponseStatusException(status, reason));
        });
    }

    /** Forms written for PHP call a field of several files {@code name[]}, and Dropzone numbers them. */
    private static List<MultipartFile> parts(HttpServletRequest request, String field) {
        MultipartRequest form = MultipartResolutionDelegate.resolveMultipartRequest(new ServletWebRequest(request));
        List<MultipartFile> parts = new ArrayList<>();
        if (form != null) {
            form.getMultiFileMap().forEach((name, files) -> {
                if (name.startsWith(field) && name.substring(field.length()).matches("(\\[\\d*])?")) {
                    parts.addAll(files);
                }
            });
        }
        return parts;
    }

    private static ResolvableType withoutOptional(MethodParameter parameter) {
        ResolvableType type = ResolvableType.forMethodParameter(parameter);
        return type.toClass() == Optional.class ? type.getGeneric() : type;
    }

    private static UploadedFile freedWithRequest(UploadedFile file) {
        if (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes attributes) {
            HttpServletRequest request = attributes.getRequest();
            Runnable free = () -> {
                if (request.isAsyncStarted()) {
                    request.getAsyncContext().addListener(new FreeOnComplete(file));
                } else {
                    file.free();
                }
            };
            attributes.registerDestructionCallback(UUID.randomUUID().toString(), free, RequestAttributes.SCOPE_REQUEST);
        }
        return file;
    }

    private record FreeOnComplete(UploadedFile file) implements AsyncListener {
        @Override
        public void onComplete(AsyncEvent event) {
            file.free();
        }

        @Override
        public void onStartAsync(AsyncEvent event) {
            event.getAsyncContext().addListener(this);
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}
    }
}
