package io.luminova.web.middleware;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.text.FormEncoding;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ResponseStatusException;

/**
 * Parses a form whose bytes a guard has read, and rebuilds the bytes of a form that the server has already parsed. The
 * server offers only one of the two.
 */
final class FormCodec {
    private FormCodec() {}

    static boolean isForm(HttpServletRequest request) {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE);
    }

    /** Whether the request's parameters are more than its query's, as when a filter has had the form parsed. */
    static boolean isParsed(HttpServletRequest request) {
        return request.getParameterMap().values().stream()
                        .mapToLong(values -> values.length)
                        .sum()
                > query(request).count();
    }

    /** The form that the request's parameters came from, though perhaps with other escapes. */
    static byte[] encode(HttpServletRequest request, Charset charset) {
        List<String> inQuery = query(request)
                .map(field -> FormEncoding.decode(field.name(), UTF_8))
                .toList();
        StringJoiner form = new StringJoiner("&");
        // The values of the query come first.
        request.getParameterMap()
                .forEach((name, values) -> Stream.of(values)
                        .skip(Collections.frequency(inQuery, name))
                        .forEach(value -> form.add(URLEncoder.encode(name, charset) + "="
                                + URLEncoder.encode(Objects.toString(value, ""), charset))));
        return form.toString().getBytes(charset);
    }

    /** Reads the form, once it is known to be within the server's limits. */
    static MultiValueMap<String, String> parse(SharedBody body, HttpServletRequest request, Charset charset)
            throws IOException {
        BodyLimits limits = body.limits();
        int most = limits.keptOfForm();
        byte[] form = body.read(true).readNBytes(most + 1);
        if (form.length > most) {
            throw new ResponseStatusException(
                    HttpStatus.CONTENT_TOO_LARGE, "The form is larger than the server accepts.");
        }
        String text = new String(form, ISO_8859_1);
        if (limits.formFields() >= 0
                && query(request).count() + FormEncoding.stream(text).count() > limits.formFields()) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST, "The form has more fields than the server accepts.");
        }
        MultiValueMap<String, String> fields = new LinkedMultiValueMap<>();
        for (FormEncoding.Field field : FormEncoding.fields(text)) {
            fields.add(
                    FormEncoding.decodeStrictly(field.name(), charset),
                    FormEncoding.decodeStrictly(field.value(), charset));
        }
        return fields;
    }

    private static Stream<FormEncoding.Field> query(HttpServletRequest request) {
        return FormEncoding.stream(request.getQueryString());
    }
}
