package io.luminova.upload;

import io.luminova.text.Spelling;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/**
 * Reads an {@link UploadConfig} from a map, for {@link UploadConfig#fromMap}. Mistakes throw
 * {@link IllegalArgumentException}.
 */
final class ConfigMapReader {
    private static final Map<String, BiConsumer<UploadConfig.Builder, Object>> OPTIONS = Map.ofEntries(
            Map.entry("upload_path", (builder, value) -> builder.uploadPath(text(value))),
            Map.entry("max_size", (builder, value) -> builder.maxSize(bytes(value))),
            Map.entry("min_size", (builder, value) -> builder.minSize(bytes(value))),
            Map.entry("allowed_types", (builder, value) -> builder.allowedTypes(texts(value))),
            Map.entry("chunk_length", (builder, value) -> builder.chunkLength(bytes(value))),
            Map.entry("if_existed", (builder, value) -> builder.ifExisted(constant(IfExists.values(), value))),
            Map.entry("naming", (builder, value) -> builder.naming(constant(Naming.values(), value))),
            Map.entry("allow_empty", (builder, value) -> builder.allowEmpty(truth(value))),
            Map.entry("symlink", (builder, value) -> builder.symlink(text(value))),
            Map.entry("base64", (builder, value) -> builder.base64(truth(value))),
            Map.entry("base64_strict", (builder, value) -> builder.base64Strict(truth(value))),
            Map.entry("data", UploadConfig.Builder::data));

    private ConfigMapReader() {}

    static UploadConfig read(Map<String, ? extends @Nullable Object> options) {
        UploadConfig.Builder builder = UploadConfig.builder();
        Set<String> seen = new HashSet<>();
        for (Map.Entry<String, ? extends @Nullable Object> entry : options.entrySet()) {
            String key = entry.getKey();
            String name = key.replaceAll("-|(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
            BiConsumer<UploadConfig.Builder, Object> option = OPTIONS.get(name);
            if (option == null) {
                throw new IllegalArgumentException("There is no upload option \"" + key + "\"."
                        + Spelling.nearest(name, OPTIONS.keySet())
                                .map(nearest -> Spelling.didYouMean("\"" + nearest + "\""))
                                .orElse(" The options are " + new TreeSet<>(OPTIONS.keySet()) + "."));
            }
            Assert.isTrue(seen.add(name), "The upload option " + name + " is given twice");
            Object value = entry.getValue();
            try {
                if (value != null) {
                    option.accept(builder, value);
                }
            } catch (IllegalArgumentException | ArithmeticException e) {
                throw new IllegalArgumentException(
                        "The upload option " + key + " cannot be \"" + value + "\": " + e.getMessage(), e);
            }
        }
        return builder.build();
    }

    private static String text(@Nullable Object value) {
        Assert.isTrue(value instanceof CharSequence || value instanceof Path || value instanceof File, "it takes text");
        return String.valueOf(value);
    }

    private static List<String> texts(Object value) {
        Collection<?> all = value instanceof Collection<?> collection
                ? collection
                : value instanceof Object[] array ? Arrays.asList(array) : List.of(value);
        return all.stream().map(ConfigMapReader::text).toList();
    }

    private static long bytes(Object value) {
        if (value instanceof Number) {
            return new BigDecimal(value.toString()).longValueExact();
        }
        return (value instanceof DataSize size ? size : DataSize.parse(value.toString())).toBytes();
    }

    private static <E extends Enum<E>> E constant(E[] all, Object value) {
        return Arrays.stream(all)
                .filter(rule -> rule.name().equalsIgnoreCase(value.toString()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("it takes one of " + Arrays.toString(all)));
    }

    private static boolean truth(Object value) {
        Assert.isTrue(value.toString().matches("(?i)true|false"), "it takes true or false");
        return Boolean.parseBoolean(value.toString());
    }
}
