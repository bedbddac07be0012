package io.luminova.upload.mime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads the lists of extensions and types that an application adds, for {@link TypeRegistry}. Mistakes throw
 * {@link IllegalArgumentException}.
 */
final class MimeDatabaseParser {
    private MimeDatabaseParser() {}

    /** Each entry is an extension and its type. */
    static List<Map.Entry<String, String>> parse(String text) {
        List<Map.Entry<String, String>> entries =
                text.stripLeading().matches("(?s)[{\\[].*") ? json(text) : mimeTypes(text);
        if (entries.isEmpty()) {
            throw new IllegalArgumentException("it names no extension");
        }
        return entries;
    }

    private static List<Map.Entry<String, String>> json(String text) {
        List<Map.Entry<String, String>> entries = new ArrayList<>();
        try {
            for (Map.Entry<String, JsonNode> property :
                    JsonMapper.shared().readTree(text).properties()) {
                String key = property.getKey();
                JsonNode value = property.getValue();
                boolean byType = key.contains("/");
                JsonNode values = byType && value.isObject() ? value.path("extensions") : value;
                for (JsonNode one : values.isValueNode() ? List.of(values) : values.values()) {
                    if (!one.isString()) {
                        throw new IllegalArgumentException("\"" + key + "\" must hold a string or a list of strings");
                    }
                    entries.add(byType ? Map.entry(one.asString(), key) : Map.entry(key, one.asString()));
                }
            }
        } catch (JacksonException e) {
            String line =
                    e.getLocation() == null ? "" : " in line " + e.getLocation().getLineNr();
            throw new IllegalArgumentException("its JSON is broken" + line + ": " + e.getOriginalMessage(), e);
        }
        return entries;
    }

    /** Apache's form has a type on each line. That of nginx has a block in which a semicolon ends each type. */
    private static List<Map.Entry<String, String>> mimeTypes(String text) {
        String bare = text.replaceAll("#[^\\r\\n]*", "").strip();
        boolean nginx = bare.matches("(?s)types\\s*\\{.*");
        List<Map.Entry<String, String>> entries = new ArrayList<>();
        for (String line : nginx ? bare.replaceAll("^types\\s*\\{|}$", "").split(";", -1) : bare.split("\\R", -1)) {
            String[] words = line.replaceAll("[\\h\\s;]+", " ").strip().split(" ", -1);
            if (!words[0].isEmpty() && !words[0].contains("/")) {
                throw new IllegalArgumentException("\"" + line.strip() + "\" must be a type and then its extensions");
            }
            for (int i = 1; i < words.length; i++) {
                entries.add(Map.entry(words[i], words[0]));
            }
        }
        return entries;
    }
}
