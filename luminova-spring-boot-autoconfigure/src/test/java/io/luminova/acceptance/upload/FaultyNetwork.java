package io.luminova.acceptance.upload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicInteger;
import software.amazon.awssdk.core.internal.http.loader.DefaultSdkHttpClientBuilder;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.SdkHttpResponse;

/** Stands between the SDK and the server, below the SDK's own retries. */
final class FaultyNetwork implements SdkHttpClient {
    interface Server {
        HttpExecuteResponse answer() throws IOException;
    }

    interface Fault {
        HttpExecuteResponse handle(SdkHttpRequest request, Server server) throws IOException;
    }

    volatile Fault fault = (request, server) -> server.answer();

    /** How many answers were cut off instead of being read to their end. */
    final AtomicInteger aborted = new AtomicInteger();

    private final SdkHttpClient real = new DefaultSdkHttpClientBuilder().build();

    static HttpExecuteResponse error(int status, String code) {
        InputStream body = new ByteArrayInputStream(Samples.text("<Error><Code>" + code + "</Code></Error>"));
        return HttpExecuteResponse.builder()
                .response(SdkHttpResponse.builder().statusCode(status).build())
                .responseBody(AbortableInputStream.create(body))
                .build();
    }

    /** Lets the server act, and gives the failure that the client sees in place of its answer. */
    static IOException lose(Server server) throws IOException {
        try (InputStream body = server.answer().responseBody().orElse(null)) {
            if (body != null) {
                body.readAllBytes();
            }
        }
        return new IOException("Connection reset");
    }

    @Override
    public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
        ExecutableHttpRequest prepared = real.prepareRequest(request);
        return new ExecutableHttpRequest() {
            @Override
            public HttpExecuteResponse call() throws IOException {
                HttpExecuteResponse answer = fault.handle(request.httpRequest(), prepared::call);
                return HttpExecuteResponse.builder()
                        .response(answer.httpResponse())
                        .responseBody(answer.responseBody()
                                .map(body -> AbortableInputStream.create(body, () -> {
                                    aborted.incrementAndGet();
                                    body.abort();
                                }))
                                .orElse(null))
                        .build();
            }

            @Override
            public void abort() {
                prepared.abort();
            }
        };
    }

    @Override
    public void close() {
        real.close();
    }
}
