package io.luminova.acceptance.upload;

import static io.luminova.acceptance.upload.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockMultipartFile;

/** The options {@code naming} and {@code allow-empty}, where they meet the other rules. */
class NamesAndEmptyFilesTest {
    @TempDir
    Path folder;

    private Uploader uploader;

    @BeforeEach
    void open() {
        UploadConfig config = UploadConfig.fromMap(
                Map.of("upload-path", folder, "naming", "random", "allowEmpty", true, "allowed_types", "png|txt"));
        uploader = new Uploader(new LocalUploadStore(false), new MimeTypes(), UploadSettings.of(config));
    }

    @AfterEach
    void close() {
        uploader.close();
    }

    @Test
    void aRandomNameHasTheExtensionThatTheCheckFound() {
        UploadResult result = uploader.upload(UploadedFile.of("blob", Samples.image("png")));

        assertThat(result.name()).matches("[0-9a-f]{32}\\.png");
        assertThat(result.clientName()).isEqualTo("blob");
        assertThat(uploader.upload(UploadedFile.of("a.png", text("<?php"))).code())
                .isEqualTo(8);
    }

    @Test
    void theClientsNameIsThatOfTheFirstChunkIfTheOthersHaveNone() {
        uploader.chunk(UploadedFile.of("a.txt", text("a")), "id", 0, 2);

        assertThat(uploader.chunk(UploadedFile.of("blob", text("b")), "id", 1, 2)
                        .clientName())
                .isEqualTo("a.txt");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aGivenNameIsKeptAndItsDroppedFolderIsWarnedOfOnce(CapturedOutput log) {
        for (String name : List.of("7/avatar.txt", "8/avatar.txt")) {
            UploadedFile file = uploader.receive(new MockMultipartFile("file", "a.txt", null, text("a")));
            UploadResult result = uploader.upload(file.setName(name));
            assertThat(result.name() + " " + result.clientName()).isEqualTo("avatar.txt a.txt");
        }

        assertThat(log.getAll()).containsOnlyOnce("has dropped the folder");
    }

    @Test
    void anEmptyFileKeepsTheOtherRules() {
        assertThat(uploader.upload(UploadedFile.of("a.png", new byte[0])).isComplete())
                .isTrue();
        assertThat(uploader.upload(UploadedFile.of("a.php", new byte[0])).code())
                .isEqualTo(8);
        assertThat(uploader.upload(UploadedFile.of("a.txt", new byte[0]).setConfig(Map.of("min-size", 1)))
                        .code())
                .isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({
        "text/plain, Content-Range, bytes */1000, 13",
        "text/plain, Content-Range, bytes 0-99/1000, 13",
        "text/plain, Content-Range, bytes */0, 0",
        "application/x-www-form-urlencoded, Transfer-Encoding, chunked, 3"
    })
    void aBodyThatIsMissingIsNoEmptyFile(String type, String header, String value, int code) {
        MockHttpServletRequest request = new MockHttpServletRequest("PUT", "/");
        request.setQueryString("name=a.txt");
        request.setContentType(type);
        request.addHeader(header, value);
        UploadedFile file = uploader.receive(request);

        assertThat(uploader.upload(file).code()).isEqualTo(code);
        file.free();
    }
}
