package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.ValueKind;
import io.luminova.validation.rule.syntax.ImageSize;
import io.luminova.validation.rule.value.FileValue;
import io.luminova.validation.rule.value.Values;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rules for uploaded files. Only {@code extensions} believes what the client says of one. */
final class UploadRules {
    private static final List<String> IMAGES = List.of("jpg", "png", "gif", "bmp", "webp");
    private static final Pattern SCRIPT = Pattern.compile("php\\d?|phtml|phar");
    private static final Pattern DIMENSION =
            Pattern.compile("(min_|max_|)(width|height|ratio)\\s*=\\s*(\\d+(?:\\.\\d+)?)(?:/([1-9]\\d*))?");

    private UploadRules() {}

    static @Nullable RuleDefinition laravel(RuleDefinition rule) {
        return switch (rule.name()) {
            case "file" -> ofFile(rule, 0, 0, call -> file -> true).with(Trait.IGNORES_ARGUMENTS);
            case "image" -> ofFile(rule, 0, 1, UploadRules::image).with(Trait.IGNORES_ARGUMENTS);
            case "mimes" ->
                ofFile(rule, 1, RuleDefinition.ANY, call -> byContent(lowerCase(call), FileValue::isOfKind));
            case "mimetypes" ->
                ofFile(rule, 1, RuleDefinition.ANY, call -> byContent(lowerCase(call), FileValue::hasType));
            case "extensions" -> ofFile(rule, 1, RuleDefinition.ANY, call -> byName(lowerCase(call)));
            case "dimensions" -> ofFile(rule, 1, RuleDefinition.ANY, UploadRules::dimensions);
            case "encoding" -> rule.takes(1, 1, UploadRules::encoding);
            default -> null;
        };
    }

    private static RuleDefinition ofFile(
            RuleDefinition rule, int fewest, int most, Function<RuleCall, Predicate<FileValue>> factory) {
        return rule.declares(ValueKind.FILE).takes(fewest, most, call -> {
            Predicate<FileValue> test = factory.apply(call);
            Extensions extensions = call.extensions();
            return (value, run) -> {
                FileValue file = extensions.file(value);
                return file != null && test.test(file);
            };
        });
    }

    private static Predicate<FileValue> byName(List<String> extensions) {
        return file -> extensions.contains(extensionOf(file));
    }

    private static List<String> lowerCase(RuleCall call) {
        return call.words(0).stream()
                .map(word -> word.strip().toLowerCase(Locale.ROOT))
                .toList();
    }

    private static String extensionOf(FileValue file) {
        int point = file.name().lastIndexOf('.');
        return point < 0 ? "" : file.name().substring(point + 1).strip().toLowerCase(Locale.ROOT);
    }

    /** An SVG can carry a script, so it must be asked for. */
    private static Predicate<FileValue> image(RuleCall call) {
        Stream<String> svg = call.options("allow_svg").isEmpty() ? Stream.empty() : Stream.of("svg");
        return byContent(Stream.concat(IMAGES.stream(), svg).toList(), FileValue::isOfKind);
    }

    /** A web server would run a picture that is named like a PHP script. */
    private static Predicate<FileValue> byContent(List<String> kinds, BiPredicate<FileValue, String> is) {
        return file ->
                (kinds.contains("php") || !SCRIPT.matcher(extensionOf(file)).matches())
                        && kinds.stream().anyMatch(kind -> is.test(file, kind));
    }

    private static Predicate<FileValue> dimensions(RuleCall call) {
        List<Predicate<ImageSize>> limits =
                lowerCase(call).stream().map(limit -> dimension(call, limit)).toList();
        return file -> {
            if (file.isOfKind("svg")) {
                return true;
            }
            ImageSize size = ImageSize.of(file);
            return size != null && limits.stream().allMatch(limit -> limit.test(size));
        };
    }

    private static Predicate<ImageSize> dimension(RuleCall call, String written) {
        Matcher parts = DIMENSION.matcher(written);
        if (!parts.matches()) {
            throw call.invalid(
                    "'" + written + "' is no limit. Write one such as min_width=100, height=50 or ratio=3/2.");
        }
        String bound = parts.group(1);
        String side = parts.group(2);
        double limit = Double.parseDouble(parts.group(3))
                / Double.parseDouble(Objects.requireNonNullElse(parts.group(4), "1"));
        return size -> {
            double actual = side.equals("ratio")
                    ? (double) size.width() / size.height()
                    : side.equals("width") ? size.width() : size.height();
            // Whole pixels rarely give a ratio exactly.
            double slack = side.equals("ratio") ? 1.0 / (Math.max(size.width(), size.height()) + 1.0) : 0;
            return bound.isEmpty()
                    ? Math.abs(actual - limit) <= slack
                    : bound.equals("min_") ? actual >= limit : actual <= limit;
        };
    }

    private static Check encoding(RuleCall call) {
        Charset charset;
        try {
            charset = Charset.forName(call.text(0).strip());
        } catch (IllegalArgumentException unknown) {
            throw call.invalid("Java knows no encoding " + call.text(0) + ".");
        }
        Extensions extensions = call.extensions();
        return (value, run) -> {
            FileValue file = extensions.file(value);
            String text = Values.text(value);
            return file != null
                    ? decodes(file, charset)
                    : text != null
                            && charset.canEncode()
                            && charset.newEncoder().canEncode(text);
        };
    }

    private static boolean decodes(FileValue file, Charset charset) {
        try (Reader text = new InputStreamReader(file.open(), charset.newDecoder())) {
            text.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException broken) {
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
