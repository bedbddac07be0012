package io.luminova.validation.web;

import io.luminova.text.FormEncoding;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.web.error.UnreadableInputException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;

/** Builds lists and maps from the names of a form's fields: {@code tags[]}, {@code address[city]}, {@code items[0].sku}. */
final class FormFields {

    private final InputLimits limits;
    private final Set<String> keysWithPoints;
    private final Node root = new Node();
    private int values;

    private FormFields(Set<String> keysWithPoints, InputLimits limits) {
        this.keysWithPoints = keysWithPoints;
        this.limits = limits;
    }

    /** The values are texts and files, or parts that are already lists and maps. A file input in which nothing was chosen is left out. */
    static Map<String, @Nullable Object> nest(
            Map<String, ? extends List<?>> fields, Set<String> keysWithPoints, InputLimits limits) {
        FormFields form = new FormFields(keysWithPoints, limits);
        fields.forEach(form::add);
        return form.root.members();
    }

    /** Reads {@code a=1&b=2}. */
    static Map<String, List<String>> decode(String encoded, Charset charset, InputLimits limits) {
        Map<String, List<String>> fields = new LinkedHashMap<>();
        int count = 0;
        for (FormEncoding.Field field : FormEncoding.fields(encoded)) {
            limits.checkValues(++count);
            try {
                fields.computeIfAbsent(FormEncoding.decode(field.name(), charset), name -> new ArrayList<>(1))
                        .add(FormEncoding.decode(field.value(), charset));
            } catch (IllegalArgumentException e) {
                throw new UnreadableInputException(
                        HttpStatus.BAD_REQUEST,
                        "Field " + count + " of the form has a % without two hexadecimal digits.",
                        e);
            }
        }
        return fields;
    }

    private void add(String name, List<?> sent) {
        List<String> steps = stepsOf(name, keysWithPoints, limits);
        for (int i = 0; i < sent.size(); i++) {
            Node node = root;
            for (int depth = 0; depth < steps.size(); depth++) {
                String step = steps.get(depth);
                if (depth == 0 || !step.isEmpty()) {
                    node = child(node, step, name);
                } else if (depth == steps.size() - 1) {
                    node.list = true;
                } else {
                    node = child(withRows(node, sent.size(), name), String.valueOf(i), name);
                }
            }
            if (!node.children.isEmpty()) {
                throw mixed(name);
            }
            limits.checkValues(++values);
            if (!isUnchosen(sent.get(i))) {
                node.values.add(sent.get(i));
            }
        }
    }

    private static boolean isUnchosen(@Nullable Object value) {
        return value instanceof MultipartFile file
                && file.isEmpty()
                && !StringUtils.hasLength(file.getOriginalFilename());
    }

    /** Under items[][sku], the n-th value of each name belongs to the n-th row. No server keeps the order across names. */
    private static Node withRows(Node list, int rows, String name) {
        if (list.rows > 0 && list.rows != rows) {
            throw new UnreadableInputException(
                    HttpStatus.BAD_REQUEST,
                    "The field " + name
                            + " is not sent once for each row, so its values cannot be matched with the rows."
                            + " Number the rows, as in items[0][sku].");
        }
        list.rows = rows;
        return list;
    }

    private Node child(Node parent, String step, String name) {
        if (!parent.values.isEmpty()) {
            throw mixed(name);
        }
        return parent.children.computeIfAbsent(step, unused -> {
            // A node weighs about as much as two values of a JSON body.
            values += 2;
            limits.checkValues(values);
            return new Node();
        });
    }

    /** A name with unbalanced brackets is one step. One that starts with a bracket is that of a row of the whole. */
    static List<String> stepsOf(String sent, Set<String> keysWithPoints, InputLimits limits) {
        // A form that was saved as a file may start with a byte-order mark.
        String name = sent.startsWith("\uFEFF") ? sent.substring(1) : sent;
        List<FieldPath.Step> written = FieldPath.isWellFormed(name) ? FieldPath.split(name) : List.of();
        limits.checkDepth(written.size());
        List<String> steps = new ArrayList<>();
        for (int at = 0; at < written.size(); at++) {
            String step = written.get(at).name();
            // Spring's paths may have a key in quotes.
            step = written.get(at).item() && step.matches("'.+'|\".+\"") ? step.substring(1, step.length() - 1) : step;
            String key = step;
            for (int start = at, end = at + 1; !keysWithPoints.isEmpty() && end < written.size(); end++) {
                if (written.get(start).item() || written.get(end).item()) {
                    break;
                }
                key += "." + written.get(end).name();
                if (keysWithPoints.contains(key)) {
                    step = key;
                    at = end;
                }
            }
            steps.add(step);
        }
        return steps.isEmpty() ? List.of(name) : steps;
    }

    private static UnreadableInputException mixed(String name) {
        return new UnreadableInputException(
                HttpStatus.BAD_REQUEST,
                "The field " + FieldPath.shortened(name)
                        + " clashes with another: one name has both a value and named parts.");
    }

    private static final class Node {
        private final Map<String, Node> children = new LinkedHashMap<>(2);
        private final List<@Nullable Object> values = new ArrayList<>(1);
        private boolean list;
        private int rows;

        Map<String, @Nullable Object> members() {
            Map<String, @Nullable Object> members = new LinkedHashMap<>(2);
            children.forEach((name, child) -> {
                if (!child.isEmpty()) {
                    members.put(name, child.value());
                }
            });
            return members;
        }

        private boolean isEmpty() {
            return children.isEmpty() && values.isEmpty();
        }

        /** Parts numbered from 0 without a gap are a list. Other numbers may be ids, and stay keys. */
        @Nullable
        Object value() {
            if (children.isEmpty()) {
                return list || values.size() > 1 ? values : values.get(0);
            }
            Map<String, @Nullable Object> members = members();
            List<Object> items = new ArrayList<>();
            for (Object item = members.get("0"); item != null; item = members.get(String.valueOf(items.size()))) {
                items.add(item);
            }
            return !items.isEmpty() && items.size() == members.size() ? items : members;
        }
    }
}
