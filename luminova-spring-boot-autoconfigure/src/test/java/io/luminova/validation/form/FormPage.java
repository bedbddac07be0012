package io.luminova.validation.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.testing.Wire;
import java.net.URLEncoder;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.web.util.HtmlUtils;

/** A rendered form of {@link FormApplication}. */
public record FormPage(int status, String html) {
    /** Takes fields as {@code a=1&b=2}, not yet encoded. */
    public static FormPage post(int port, String path, String fields, String accept) {
        String body =
                Pattern.compile("[^&=]+").matcher(fields).replaceAll(part -> URLEncoder.encode(part.group(), UTF_8));
        return of(new Wire(port)
                .sendBody(
                        "POST " + path, body, "Content-Type: application/x-www-form-urlencoded", "Accept: " + accept));
    }

    public static FormPage post(int port, String path, String fields) {
        return post(port, path, fields, "text/html,*/*;q=0.8");
    }

    public static FormPage of(Wire.Reply reply) {
        return new FormPage(reply.status(), reply.body());
    }

    /** What a browser would send again, less empty fields and Spring's markers. */
    public String fields() {
        return Pattern.compile("<input[^>]*>")
                .matcher(html)
                .results()
                .map(MatchResult::group)
                .filter(input -> !input.contains("\"hidden\"") && !input.contains("value=\"\""))
                .filter(input -> !input.contains("\"checkbox\"") || input.contains("checked="))
                .map(input -> attribute(input, "name") + "=" + attribute(input, "value"))
                .collect(Collectors.joining("&"));
    }

    private static String attribute(String tag, String name) {
        return HtmlUtils.htmlUnescape(tag.replaceFirst(".* " + name + "=\"([^\"]*)\".*", "$1"));
    }

    /** The text of each paragraph, by its id. */
    public Map<String, String> texts() {
        return Pattern.compile("<p id=\"([^\"]*)\">(.*?)</p>")
                .matcher(html)
                .results()
                .collect(Collectors.toMap(
                        found -> found.group(1),
                        found -> HtmlUtils.htmlUnescape(found.group(2)),
                        (a, b) -> a + " " + b));
    }
}
