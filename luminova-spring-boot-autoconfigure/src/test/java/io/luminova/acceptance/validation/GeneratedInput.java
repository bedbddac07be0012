package io.luminova.acceptance.validation;

import io.luminova.acceptance.validation.GeneratedForm.Field;
import io.luminova.acceptance.validation.GeneratedForm.Holder;
import io.luminova.acceptance.validation.GeneratedForm.Sample;
import io.luminova.testing.Sender;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** Random input for a generated form, with what the handler must find in its object or which fields must be refused. */
final class GeneratedInput {
    final Map<String, Object> json = new LinkedHashMap<>();
    final List<Map.Entry<String, Object>> pairs = new ArrayList<>();
    final Map<String, Object> expected = new LinkedHashMap<>();
    final Set<String> spoilt = new TreeSet<>();

    private final Random random;
    private final boolean asForm;
    private final boolean spoiling;

    GeneratedInput(GeneratedForm form, boolean asForm, boolean spoiling, Random random) {
        this.random = random;
        this.asForm = asForm;
        this.spoiling = spoiling;
        fill(form, "", "", json, expected);
    }

    /** The path is what errors call the object, and the name what a form does. */
    private void fill(
            GeneratedForm form, String path, String name, Map<String, Object> sent, Map<String, Object> object) {
        for (Field field : form.fields()) {
            String key = field.sentName();
            String fieldPath = path.isEmpty() ? key : path + "." + key;
            String fieldName = name.isEmpty() ? key : random.nextBoolean() ? name + "[" + key + "]" : name + "." + key;
            // The first field is always sent, since a form cannot send an object that has none.
            boolean first = sent.isEmpty();
            boolean leftEmpty =
                    !first && (field.required() ? spoiling && random.nextInt(8) == 0 : random.nextInt(3) == 0);
            Value value = leftEmpty ? empty(field, fieldPath, fieldName) : holder(field, fieldPath, fieldName);
            sent.put(key, value.json());
            object.put(field.javaName(), value.expected());
        }
    }

    private Value empty(Field field, String path, String name) {
        if (field.required()) {
            spoilt.add(path);
        }
        // Blank text is a value like any other to the rule string.
        boolean blank = field.kind() != null
                && field.holder() == Holder.ONE
                && !field.kind().rules().startsWith("string");
        String text = GeneratedForm.pick(List.of("", "   "), random);
        if (blank) {
            pairs.add(Map.entry(name, field.kind().isFile() ? Sender.File.UNCHOSEN : text));
        }
        return new Value(blank && random.nextBoolean() ? text : null, null);
    }

    private Value holder(Field field, String path, String name) {
        if (field.holder() == Holder.ONE) {
            return one(field, path, name);
        }
        Map<String, Object> sent = new LinkedHashMap<>();
        Map<String, Object> expected = new LinkedHashMap<>();
        boolean gaps = asForm || field.holder() == Holder.MAP;
        int number = 0;
        for (int rows = 1 + random.nextInt(3); rows > 0; rows--) {
            number += gaps ? GeneratedForm.pick(List.of(0, 0, 1, 9), random) : 0;
            String key = String.valueOf(number++);
            Value value = one(field, path + "[" + key + "]", name + "[" + key + "]");
            sent.put(key, value.json());
            expected.put(key, value.expected());
        }
        return field.holder() == Holder.MAP
                ? new Value(sent, expected)
                : new Value(new ArrayList<>(sent.values()), new ArrayList<>(expected.values()));
    }

    private Value one(Field field, String path, String name) {
        if (field.form() != null) {
            Map<String, Object> sent = new LinkedHashMap<>();
            Map<String, Object> object = new LinkedHashMap<>();
            fill(field.form(), path, name, sent, object);
            return new Value(sent, object);
        }
        Sample sample = field.kind().samples().apply(random);
        if (spoiling && field.kind().bad() != null && random.nextInt(4) == 0) {
            spoilt.add(path);
            sample = Sample.text(field.kind().bad(), null);
        }
        sample.form().forEach(value -> pairs.add(Map.entry(name, value)));
        return new Value(sample.json(), sample.expected());
    }

    private record Value(Object json, Object expected) {}
}
