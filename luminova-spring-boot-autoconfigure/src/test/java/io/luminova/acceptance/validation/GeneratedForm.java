package io.luminova.acceptance.validation;

import io.luminova.testing.Sender;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A random record, with the rules for it both as annotations and as a set. */
record GeneratedForm(String name, List<Field> fields) {
    /** A value as JSON and as a form send it, and what the handler must find. */
    record Sample(Object json, List<Object> form, Object expected) {
        static Sample text(String sent, Object expected) {
            return new Sample(sent, List.of(sent), expected);
        }

        static Sample number(Number number) {
            return new Sample(number, List.of(number.toString()), number);
        }
    }

    /** A kind of single value. The bad text breaks its rules or fits no such property; null if no text does. */
    record Kind(String type, String rules, String bad, Function<Random, Sample> samples) {
        boolean isPrimitive() {
            return Character.isLowerCase(type.charAt(0)) && !type.contains(".");
        }

        boolean isFile() {
            return type.endsWith("File");
        }
    }

    enum Holder {
        ONE,
        LIST,
        ARRAY,
        MAP
    }

    /** Has either a kind or a nested form. */
    record Field(
            String javaName,
            String sentName,
            boolean renamed,
            Holder holder,
            boolean required,
            Kind kind,
            GeneratedForm form) {
        String ownRules() {
            return (required ? "required" : "nullable")
                    + (holder == Holder.ONE && kind != null ? "|" + kind.rules() : "");
        }
    }

    private static final List<String> WORDS =
            List.of("postal", "code", "first", "line", "due", "unit", "price", "note");
    private static final List<String> TEXTS =
            List.of("null", "007", "a&b=c+d%", " Zoë 😀 ", "1e3", "[x].y", "\"\\", "true");
    private static final List<Kind> KINDS = List.of(
            new Kind("String", "string|maxlength(20)", "x".repeat(21), random -> same(pick(TEXTS, random))),
            new Kind("String", "date(dd/MM/yyyy)", "31/02/2031", random -> same(written(moment(random), "dd/MM/yyyy"))),
            new Kind("int", "integer", "1.5", random -> Sample.number(random.nextInt(5) - 2)),
            new Kind("Integer", "numeric", "3000000000", random -> Sample.number(random.nextInt())),
            new Kind("Long", "integer", "ten", random -> Sample.number(random.nextLong())),
            new Kind("double", "numeric", "1e999", random -> Sample.number(random.nextInt(4) / 3.0)),
            new Kind(
                    "java.math.BigDecimal",
                    "numeric",
                    "1,5",
                    random -> Sample.number(BigDecimal.valueOf(random.nextLong(), 4))),
            new Kind("boolean", "boolean", "maybe", GeneratedForm::checkbox),
            new Kind("java.util.UUID", "uuid", "1-2", random -> {
                UUID id = UUID.nameUUIDFromBytes(new byte[] {(byte) random.nextInt()});
                return Sample.text(id.toString(), id);
            }),
            new Kind(
                    "java.time.DayOfWeek",
                    "in_array([MONDAY, FRIDAY])",
                    "SUNDAY",
                    random -> Sample.text("FRIDAY", DayOfWeek.FRIDAY)),
            date("LocalDate", "date", "yyyy-MM-dd", LocalDateTime::toLocalDate),
            date("LocalDate", "date(MM/dd/yyyy)", "MM/dd/yyyy", LocalDateTime::toLocalDate),
            date("LocalDateTime", "date", "yyyy-MM-dd HH:mm:ss", moment -> moment),
            date(
                    "OffsetDateTime",
                    "date",
                    "yyyy-MM-dd'T'HH:mm:ss'+02:00'",
                    moment -> OffsetDateTime.of(moment, ZoneOffset.ofHours(2))),
            file("org.springframework.web.multipart.MultipartFile"),
            file("io.luminova.upload.UploadedFile"));

    private static Sample same(String text) {
        return Sample.text(text, text);
    }

    private static Sample checkbox(Random random) {
        boolean ticked = random.nextBoolean();
        return new Sample(
                ticked, ticked ? pick(List.of(List.of("on"), List.of("0", "1")), random) : List.of("0"), ticked);
    }

    private static LocalDateTime moment(Random random) {
        return LocalDate.of(2030, 1, 1).atStartOfDay().plusSeconds(random.nextInt(100_000_000));
    }

    private static String written(LocalDateTime moment, String pattern) {
        return DateTimeFormatter.ofPattern(pattern).format(moment);
    }

    private static Kind date(String type, String rules, String pattern, Function<LocalDateTime, Object> expected) {
        return new Kind("java.time." + type, rules, "soon", random -> {
            LocalDateTime moment = moment(random);
            return Sample.text(written(moment, pattern), expected.apply(moment));
        });
    }

    private static Kind file(String type) {
        return new Kind(type, "required", null, random -> {
            Sender.File file = new Sender.File(random.nextInt(100) + ".txt", pick(TEXTS, random));
            return new Sample(null, List.of(file), file);
        });
    }

    static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    static GeneratedForm random(String name, int depth, boolean files, Random random) {
        List<Field> fields = new ArrayList<>();
        for (int i = 2 + random.nextInt(3); i > 0; i--) {
            String first = pick(WORDS, random);
            String second = pick(WORDS, random) + i;
            String javaName = first + Character.toUpperCase(second.charAt(0)) + second.substring(1);
            int naming = random.nextInt(4);
            String sentName = List.of(javaName, first + "_" + second, first + "-" + second, "x" + i)
                    .get(naming);
            GeneratedForm form =
                    depth > 0 && random.nextInt(3) == 0 ? random(name + "_" + i, depth - 1, files, random) : null;
            Kind kind = form != null
                    ? null
                    : pick(
                            KINDS.stream()
                                    .filter(each -> files || !each.isFile())
                                    .toList(),
                            random);
            boolean primitive = kind != null && kind.isPrimitive();
            Holder holder = primitive || random.nextBoolean()
                    ? Holder.ONE
                    : pick(
                            form == null
                                    ? List.of(Holder.LIST, Holder.MAP)
                                    : List.of(Holder.LIST, Holder.ARRAY, Holder.MAP),
                            random);
            boolean required = primitive || (kind != null && kind.isFile()) || random.nextBoolean();
            fields.add(new Field(javaName, sentName, naming == 3, holder, required, kind, form));
        }
        return new GeneratedForm(name, fields);
    }

    /** Adds the rule strings by field, as a named set has them. */
    void addRules(String prefix, Map<String, String> rules) {
        for (Field field : fields) {
            String path = prefix + field.sentName();
            rules.put(path, field.ownRules());
            String each = field.holder() == Holder.ONE ? path : path + ".*";
            if (field.form() != null) {
                field.form().addRules(each + ".", rules);
            } else if (field.holder() != Holder.ONE) {
                rules.put(each, field.kind().rules());
            }
        }
    }

    /** The records' source, with annotations for the rules or without. Their names start with the prefix. */
    String source(String prefix, boolean annotated) {
        String nested = fields.stream()
                .filter(field -> field.form() != null)
                .map(field -> field.form().source(prefix, annotated))
                .collect(Collectors.joining());
        return nested + "public record " + prefix + name
                + fields.stream()
                        .map(field -> component(field, prefix, annotated))
                        .collect(Collectors.joining(", ", "(", ") {}\n"));
    }

    private static String component(Field field, String prefix, boolean annotated) {
        String plain = field.form() != null
                ? prefix + field.form().name()
                : field.kind().type();
        int simple = plain.lastIndexOf('.') + 1;
        String check = !annotated
                ? ""
                : field.form() != null ? "@Valid " : "@Rules(\"" + field.kind().rules() + "\") ";
        String item = plain.substring(0, simple) + check + plain.substring(simple);
        String type = switch (field.holder()) {
            case ONE -> (field.form() != null ? check : "") + plain;
            case LIST -> "List<" + item + ">";
            case ARRAY -> check + plain + "[]";
            case MAP -> "Map<String, " + item + ">";
        };
        return (field.renamed() ? "@JsonProperty(\"" + field.sentName() + "\") " : "")
                + (annotated ? "@Rules(\"" + field.ownRules() + "\") " : "") + type + " " + field.javaName();
    }
}
