package io.luminova.demo.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Talks to running demos over HTTP. It keeps cookies as a browser does, and sends the token only to the API. */
public final class Client {
    private static final Pattern CSRF = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");

    private final HttpClient http;
    private final String site;
    private final String token;

    public Client(String site, String token) {
        this(
                HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .cookieHandler(new CookieManager())
                        .build(),
                site,
                token);
    }

    private Client(HttpClient http, String site, String token) {
        this.http = http;
        this.site = site;
        this.token = token;
    }

    /** The same visitor, with the same cookies, at another instance. */
    public Client at(String otherSite) {
        return new Client(http, otherSite, token);
    }

    public HttpResponse<String> get(String path, String... headers) throws IOException, InterruptedException {
        HttpRequest.Builder request = request(path);
        return http.send((headers.length == 0 ? request : request.headers(headers)).build(), BodyHandlers.ofString());
    }

    public byte[] download(String path) throws IOException, InterruptedException {
        return http.send(request(path).build(), BodyHandlers.ofByteArray()).body();
    }

    public HttpResponse<String> json(String method, String path, String json) throws IOException, InterruptedException {
        return send(method, path, "application/json", json.getBytes(UTF_8));
    }

    /** Posts the fields and nothing else. */
    public HttpResponse<String> post(String path, Map<String, String> fields) throws IOException, InterruptedException {
        String form = fields.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(joining("&"));
        return send("POST", path, "application/x-www-form-urlencoded", form.getBytes(UTF_8));
    }

    /** Posts the fields with the CSRF token of the login page. */
    public HttpResponse<String> submit(String path, Map<String, String> fields)
            throws IOException, InterruptedException {
        Map<String, String> all = new HashMap<>(fields);
        all.put("_csrf", csrfToken());
        return post(path, all);
    }

    public String csrfToken() throws IOException, InterruptedException {
        String page = get("/admin/login").body();
        Matcher field = CSRF.matcher(page);
        if (!field.find()) {
            throw new IOException("No CSRF token in " + page);
        }
        return field.group(1);
    }

    public HttpResponse<String> logIn(String password) throws IOException, InterruptedException {
        return submit("/admin/login", Map.of("password", password));
    }

    /** Sends one chunk as Dropzone does. */
    public HttpResponse<String> chunk(String name, String uploadId, int index, int total, byte[] content)
            throws IOException, InterruptedException {
        String boundary = UUID.randomUUID().toString();
        String part = "--" + boundary + "\r\nContent-Disposition: form-data; name=";
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        Map.of("dzuuid", uploadId, "dzchunkindex", index, "dztotalchunkcount", total)
                .forEach((field, value) ->
                        body.writeBytes((part + '"' + field + "\"\r\n\r\n" + value + "\r\n").getBytes(UTF_8)));
        body.writeBytes((part + "\"file\"; filename=\"" + name + "\"\r\n\r\n").getBytes(UTF_8));
        body.writeBytes(content);
        body.writeBytes(("\r\n--" + boundary + "--\r\n").getBytes(UTF_8));
        return send("POST", "/api/v1/files", "multipart/form-data; boundary=" + boundary, body.toByteArray());
    }

    public HttpResponse<String> send(String method, String path, String type, byte[] body)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = request(path).header("Content-Type", type);
        return http.send(
                request.method(method, BodyPublishers.ofByteArray(body)).build(), BodyHandlers.ofString());
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(site + path)).timeout(Duration.ofMinutes(1));
        return path.startsWith("/api/") ? request.header("Authorization", "Bearer " + token) : request;
    }

    public static String location(HttpResponse<?> response) {
        return URI.create(response.headers()
                        .firstValue("Location")
                        .orElseThrow(() -> new AssertionError("No Location in " + response + ": " + response.body())))
                .getPath();
    }
}
