package io.luminova.validation.web;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.function.Supplier;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;

/** A body that has been read from the request, as advice and converters get it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record BodyBytes(byte[] bytes, Supplier<HttpHeaders> headers) implements HttpInputMessage {
    @Override
    public InputStream getBody() {
        return new ByteArrayInputStream(bytes);
    }

    @Override
    public HttpHeaders getHeaders() {
        return headers.get();
    }
}
