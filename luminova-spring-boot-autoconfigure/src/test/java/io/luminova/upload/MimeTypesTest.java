package io.luminova.upload;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.luminova.acceptance.upload.Samples;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MimeTypesTest {
    private final MimeTypes types = new MimeTypes();

    @TempDir
    Path folder;

    @Test
    void knowsCommonTypesAndRegisteredOnes() {
        types.register(".Scene", "application/x-scene");

        assertThat(types.findType("JPG")).contains("image/jpeg");
        assertThat(types.findExtension("audio/mpeg")).contains("mp3");
        assertThat(types.findExtension("application/x-scene; v=2")).contains("scene");
        assertThat(types.findExtension("no type")).isEmpty();
        assertThat(new MimeTypes().findType("scene")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"scene\": \"application/x-scene\"}",
                "\uFEFF{\"scene\": [\"application/x-scene\", \"text/x-scene\"]}",
                "{\"application/x-scene\": [\"scn\", \"scene\"]}",
                "{\"application/x-scene\": {\"extensions\": [\"scene\"]}, \"a/b\": {}}",
                "# ours\r\na/b\r\napplication/x-scene\tscn scene\r\n",
                "types {\n  application/x-scene\n    scene;\n}\n"
            })
    void readsEachKindOfList(String content) throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16)) {
            Path file = Files.writeString(
                    folder.resolve("types"), charset.equals(UTF_8) ? content : content.replace("\uFEFF", ""), charset);

            assertThat(new MimeTypes().database(file).findType("scene")).contains("application/x-scene");
        }
    }

    @Test
    void tikaXmlTeachesTheUploaderASignature() throws IOException {
        types.database(Files.writeString(folder.resolve("types.xml"), """
                <mime-info>
                  <mime-type type="application/x-scene">
                    <glob pattern="*.scene"/>
                    <magic priority="60"><match type="string" offset="0" value="SCN1"/></magic>
                  </mime-type>
                </mime-info>
                """));
        UploadConfig config = UploadConfig.builder()
                .uploadPath(folder)
                .allowedTypes("scene|png")
                .build();

        try (Uploader uploader = new Uploader(new LocalUploadStore(false), types, UploadSettings.of(config))) {
            assertThat(uploader.upload(UploadedFile.of("blob", Samples.signed("53434e31")))
                            .name())
                    .isEqualTo("blob.scene");
            assertThat(uploader.upload(UploadedFile.of("a.scene", Samples.signed("01")))
                            .code())
                    .isEqualTo(8);
            assertThat(uploader.upload(UploadedFile.of("a.png", Samples.image("png")))
                            .isComplete())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mime.mgc  | x                                 | libmagic
            mime.php  | <?php return [];                  | json_encode
            mime.json | {"scene": "a/b",                  | broken in line 1
            mime.json | {"scene": "a/b", "x": 1}          | must hold a string
            mime.json | {"scene": "a/b", "x": "nonsense"} | is no MIME type
            mime.txt  | scene a/b                         | a type and then its extensions
            mime.xml  | <html/>                           | <mime-info>
            mime.xml  | <mime-info><mime-type>            | mime.xml
            """)
    void refusesABadDatabaseWholly(String name, String content, String reason) throws IOException {
        Path file = Files.writeString(folder.resolve(name), content);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> types.database(file))
                .withMessageContainingAll(name, reason);
        assertThat(types.findType("scene")).isEmpty();
    }
}
