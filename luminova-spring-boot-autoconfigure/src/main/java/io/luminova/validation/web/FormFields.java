package io.luminova.validation.web;

import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Builds lists and maps from the names of a form's fields: {@code tags[]}, {@code address[city]}, {@code items[0].sku}. */
final class FormFields {
    private static final Pattern STEP = Pattern.compile("\\[([^\\[\\]]*)]|\\.([^.\\[\\]]+)");
    private static final Pattern FIRST = Pattern.compile("[^.\\[\\]]+");

    private final InputLimits limits;
    private final Node root = new Node();
    private int values;

    private FormFields(InputLimits limits) {
        this.limits = limits;
    }

    static Map<String, @Nullable Object> nest(Map<String, List<String>> fields, InputLimits limits) {
        FormFields form = new FormFields(limits);
        fields.forEach(form::add);
        return form.root.members();
    }

    /** Reads {@code a=1&b=2}. */
    static Map<String, List<String>> decode(String encoded, Charset charset, InputLimits limits) {
        Map<String, List<String>> fields = new LinkedHashMap<>();
        int count = 0;
        for (Matcher pair = Pattern.compile("(?=[^&])([^&=]*)=?([^&]*)").matcher(encoded); pair.find(); ) {
            limits.checkValues(++count);
            try {
                fields.computeIfAbsent(URLDecoder.decode(pair.group(1), charset), name -> new ArrayList<>(1))
                        .add(URLDecoder.decode(pair.group(2), charset));
            } catch (IllegalArgumentException e) {
                throw new UnreadableInputException(
                        HttpStatus.BAD_REQUEST,
                        "Field " + count + " of the form has a % without two hexadecimal digits.",
                        e);
            }
        }
        return fields;
    }

    private void add(String name, List<String> texts) {
        // A form that was saved as a file may start with a byte-order mark.
        List<String> steps = stepsOf(name.startsWith("\uFEFF") ? name.substring(1) : name);
        for (int i = 0; i < texts.size(); i++) {
            Node node = root;
            for (int depth = 0; depth < steps.size(); depth++) {
                String step = steps.get(depth);
                if (depth > 0 && step.isEmpty() && depth == steps.size() - 1) {
                    node.list = true;
                } else {
                    // Under items[][sku], the n-th value of each name belongs to the n-th item.
                    node = child(node, depth > 0 && step.isEmpty() ? String.valueOf(i) : step, name);
                }
            }
            if (!node.children.isEmpty()) {
                throw mixed(name);
            }
            limits.checkValues(++values);
            node.texts.add(texts.get(i));
        }
    }

    private Node child(Node parent, String step, String name) {
        if (!parent.texts.isEmpty()) {
            throw mixed(name);
        }
        return parent.children.computeIfAbsent(step, unused -> {
            // A node weighs about as much as two values of a JSON body.
            values += 2;
            limits.checkValues(values);
            return new Node();
        });
    }

    /** A name with unbalanced brackets is one step. */
    private List<String> stepsOf(String name) {
        Matcher first = FIRST.matcher(name);
        if (!first.lookingAt()) {
            return List.of(name);
        }
        List<String> steps = new ArrayList<>(List.of(first.group()));
        Matcher step = STEP.matcher(name);
        for (int at = first.end(); at < name.length(); at = step.end()) {
            if (!step.region(at, name.length()).lookingAt()) {
                return List.of(name);
            }
            steps.add(step.group(1) != null ? step.group(1) : step.group(2));
            limits.checkDepth(steps.size());
        }
        return steps;
    }

    private static UnreadableInputException mixed(String name) {
        return new UnreadableInputException(
                HttpStatus.BAD_REQUEST,
                "The field " + name + " clashes with another: one name has both a value and named parts.");
    }

    private static final class Node {
        private final Map<String, Node> children = new LinkedHashMap<>(2);
        private final List<String> texts = new ArrayList<>(1);
        private boolean list;

        Map<String, @Nullable Object> members() {
            Map<String, @Nullable Object> members = new LinkedHashMap<>(2);
            children.forEach((name, child) -> members.put(name, child.value()));
            return members;
        }

        /** Parts numbered from 0 without a gap are a list. Other numbers may be ids, and stay keys. */
        Object value() {
            if (children.isEmpty()) {
                return list || texts.size() > 1 ? texts : texts.get(0);
            }
            List<Node> items = new ArrayList<>();
            for (Node item = children.get("0"); item != null; item = children.get(String.valueOf(items.size()))) {
                items.add(item);
            }
            return items.size() == children.size()
                    ? items.stream().map(Node::value).toList()
                    : members();
        }
    }
}
