package io.luminova.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Sends JSON, forms and multipart forms to a test's own server. */
public record Sender(int port) {
    /** The value of a file input. With no name and no content, nothing was chosen in it. */
    public record File(String name, String content) {
        public static final File UNCHOSEN = new File("", "");
    }

    public static Sender to(RunningServer server) {
        return new Sender(server.context().getEnvironment().getRequiredProperty("local.server.port", int.class));
    }

    /** Single quotes stand for double ones. */
    public Answer json(String path, String body) {
        return send(path, "application/json", body.replace('\'', '"'));
    }

    /** Takes {@code a=1&b=2}, not yet encoded. */
    public Answer form(String path, String fields) {
        return form(path, pairs(fields));
    }

    public Answer form(String path, List<Map.Entry<String, Object>> fields) {
        return send(
                path,
                "application/x-www-form-urlencoded",
                fields.stream()
                        .map(field -> URLEncoder.encode(field.getKey(), UTF_8) + "="
                                + URLEncoder.encode(field.getValue().toString(), UTF_8))
                        .collect(Collectors.joining("&")));
    }

    /** Takes fields as {@link #form} does. {@code @a.txt} is a file that holds its own name, and {@code @} no file. */
    public Answer multipart(String path, String fields) {
        return multipart(path, pairs(fields));
    }

    public Answer multipart(String path, List<Map.Entry<String, Object>> fields) {
        StringBuilder body = new StringBuilder();
        for (Map.Entry<String, Object> field : fields) {
            body.append("--edge\r\nContent-Disposition: form-data; name=\"" + field.getKey() + "\"")
                    .append(
                            field.getValue() instanceof File file
                                    ? "; filename=\"" + file.name()
                                            + "\"\r\nContent-Type: application/octet-stream\r\n\r\n" + file.content()
                                    : "\r\n\r\n" + field.getValue())
                    .append("\r\n");
        }
        return send(path, "multipart/form-data; boundary=edge", body + "--edge--\r\n");
    }

    public Answer send(String path, String type, String body) {
        Wire.Reply reply = new Wire(port).upload("POST " + path, type, body.getBytes(UTF_8), true);
        return new Answer(reply.status(), reply.body());
    }

    private static List<Map.Entry<String, Object>> pairs(String fields) {
        return Stream.of(fields.split("&"))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .map(pair -> Map.<String, Object>entry(
                        pair[0],
                        pair[1].startsWith("@") ? new File(pair[1].substring(1), pair[1].substring(1)) : pair[1]))
                .toList();
    }

    public record Answer(int status, String body) {
        /** The body of a success, or else the status with each error as {@code field:rule}. */
        public String summary() {
            if (status == 200) {
                return body;
            }
            return status + " "
                    + (status != 422
                            ? body
                            : errors().map(error -> error.get("field").asString() + ":"
                                            + error.get("rule").asString())
                                    .collect(Collectors.joining(" ")));
        }

        public List<String> each(String member) {
            return errors().map(error -> error.get(member).asString()).toList();
        }

        private Stream<JsonNode> errors() {
            return JsonMapper.shared().readTree(body).path("errors").valueStream();
        }
    }
}
