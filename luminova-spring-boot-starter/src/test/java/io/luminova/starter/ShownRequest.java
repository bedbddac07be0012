package io.luminova.starter;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.starter.Page.Block;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A curl command of the manual, and the comments after it. The first comment gives the status and perhaps the body, in
 * which {@code ...} stands for any text. Each further one gives a header.
 */
record ShownRequest(String command, List<String> comments) {
    private static final String HOST = "localhost:8080";
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static List<ShownRequest> allIn(Block block) {
        List<ShownRequest> requests = new ArrayList<>();
        if (block.language().equals("sh") && block.code().text().startsWith("curl ")) {
            for (String line : block.code().text().lines().toList()) {
                String[] parts = line.split("(?:^| +)# ", 2);
                if (!parts[0].isEmpty()) {
                    requests.add(new ShownRequest(parts[0], new ArrayList<>()));
                }
                if (parts.length == 2) {
                    requests.get(requests.size() - 1).comments().add(parts[1]);
                }
            }
        }
        return requests;
    }

    /** Sends the request to a server of the test's own, and holds the answer against the comments. */
    void checkOn(int port) throws IOException, InterruptedException {
        String host = "127.0.0.1:" + port;
        HttpResponse<String> response = CLIENT.send(toRequest(host), BodyHandlers.ofString());

        assertThat(comments).as("the answer shown for %s", command).isNotEmpty();
        String shown = comments.get(0).contains(" ") ? comments.get(0) : comments.get(0) + " ...";
        String expression =
                Stream.of(shown.split("\\.\\.\\.", -1)).map(Pattern::quote).collect(joining(".*", "(?s)", ""));
        assertThat(response.statusCode() + " " + response.body()).as(command).matches(expression);
        for (String header : comments.subList(1, comments.size())) {
            String[] pair = header.split(": ", 2);
            assertThat(response.headers().allValues(pair[0])).as(command).containsExactly(pair[1]);
        }
    }

    /** The request that curl would send. */
    private HttpRequest toRequest(String host) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder().timeout(Duration.ofSeconds(30)).header("Accept", "*/*");
        Iterator<String> words = WORD.matcher(command)
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
                .iterator();
        while (words.hasNext()) {
            String word = words.next();
            switch (word) {
                case "curl", "-i" -> {}
                case "-X" -> request.method(words.next(), BodyPublishers.noBody());
                case "-H" -> request.headers(words.next().split(": ", 2));
                case "-d" ->
                    request.POST(BodyPublishers.ofString(words.next()))
                            .header("Content-Type", "application/x-www-form-urlencoded");
                case "--json" ->
                    request.POST(BodyPublishers.ofString(words.next()))
                            .header("Content-Type", "application/json")
                            .setHeader("Accept", "application/json");
                default -> {
                    assertThat(word)
                            .as("an address or a known option in %s", command)
                            .startsWith(HOST + "/");
                    request.uri(URI.create("http://" + host + word.substring(HOST.length())));
                }
            }
        }
        return request.build();
    }
}
