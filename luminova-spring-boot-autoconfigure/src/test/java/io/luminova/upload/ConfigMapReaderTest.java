package io.luminova.upload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.luminova.acceptance.upload.Samples;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.unit.DataSize;

class ConfigMapReaderTest {
    @Test
    void aMapSetsWhatTheBuilderDoes() {
        UploadConfig config = UploadConfig.fromMap(Map.of(
                "upload_path",
                Path.of("files"),
                "maxSize",
                5_000_000,
                "min-size",
                "1KB",
                "allowed_types",
                new String[] {"jpg", "png|gif"},
                "chunkLength",
                DataSize.ofMegabytes(8),
                "if_existed",
                "rename",
                "symlink",
                "public",
                "base64",
                "true",
                "base64Strict",
                true,
                "data",
                List.of(1)));

        assertThat(config)
                .usingRecursiveComparison()
                .isEqualTo(UploadConfig.builder()
                        .uploadPath("files")
                        .maxSize(5_000_000)
                        .minSize(1024)
                        .allowedTypes("jpg", "png", "gif")
                        .chunkLength(8 << 20)
                        .ifExisted(IfExists.RENAME)
                        .symlink("public")
                        .base64(true)
                        .base64Strict(true)
                        .data(List.of(1))
                        .build());
        assertThat(UploadConfig.fromMap(Collections.singletonMap("max_size", null))
                        .maxSize())
                .isNull();
    }

    @Test
    void aFileTakesAMap() {
        UploadedFile file = UploadedFile.of("a.txt", Samples.text("x"));
        file.setConfig(Map.of("max_size", "5MB", "allowed_types", List.of("png", "jpg")));

        assertThat(file.validate().getError()).isEqualTo(UploadedFile.UPLOAD_ERR_EXTENSION);
    }

    static Stream<Arguments> aMistakeNamesItsOption() {
        return Stream.of(
                arguments(Map.of("max_szie", 1), "Did you mean \"max_size\"?"),
                arguments(Map.of("max_size", 1, "maxSize", 2), "max_size is given twice"),
                arguments(Map.of("max_size", 1.5), "max_size cannot be \"1.5\""),
                arguments(Map.of("max_size", "big"), "max_size cannot be \"big\""),
                arguments(Map.of("allowed_types", ""), "names no extension"),
                arguments(Map.of("upload_path", true), "it takes text"),
                arguments(Map.of("if_existed", "keep"), "RETAIN"),
                arguments(Map.of("base64_strict", "maybe"), "true or false"));
    }

    @ParameterizedTest
    @MethodSource
    void aMistakeNamesItsOption(Map<String, ?> options, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> UploadConfig.fromMap(options))
                .withMessageContaining(message);
    }
}
