package io.luminova.web.middleware;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.converter.FormHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ResponseStatusException;

/** Turns a form's bytes into its fields and back, where the server has only one of the two. */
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
                > query(request).length;
    }

    /** The form that the request's parameters came from, though perhaps with other escapes. */
    static byte[] encode(HttpServletRequest request, Charset charset) {
        List<String> inQuery = Stream.of(query(request))
                .map(pair -> URLDecoder.decode(pair.split("=", 2)[0], UTF_8))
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

    /** Has Spring read the form, once it is known to be within the server's limits. */
    @SuppressWarnings("unchecked") // The converter's declared types differ between releases of Spring.
    static MultiValueMap<String, String> parse(SharedBody body, HttpServletRequest request, Charset charset)
            throws IOException {
        BodyLimits limits = body.limits();
        int most = limits.keptOfForm();
        byte[] form = body.read(true).readNBytes(most + 1);
        if (form.length > most) {
            throw new ResponseStatusException(
                    HttpStatus.CONTENT_TOO_LARGE, "The form is larger than the server accepts.");
        }
        int fields = query(request).length;
        for (int i = 0; i < form.length; i++) {
            fields += form[i] != '&' && (i == 0 || form[i - 1] == '&') ? 1 : 0;
        }
        if (limits.formFields() >= 0 && fields > limits.formFields()) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST, "The form has more fields than the server accepts.");
        }
        HttpHeaders headers = new HttpHeaders();
        headers.setContentType(new MediaType(MediaType.APPLICATION_FORM_URLENCODED, charset));
        HttpMessageConverter<?> spring = new FormHttpMessageConverter();
        return (MultiValueMap<String, String>)
                ((HttpMessageConverter<Object>) spring).read(MultiValueMap.class, new HttpInputMessage() {
                    @Override
                    public InputStream getBody() {
                        return new ByteArrayInputStream(form);
                    }

                    @Override
                    public HttpHeaders getHeaders() {
                        return headers;
                    }
                });
    }

    private static String[] query(HttpServletRequest request) {
        return StringUtils.tokenizeToStringArray(request.getQueryString(), "&", false, true);
    }
}
