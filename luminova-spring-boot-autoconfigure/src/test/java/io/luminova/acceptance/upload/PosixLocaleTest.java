package io.luminova.acceptance.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A JVM takes the encoding of file names from its locale, so this needs one of its own. */
@EnabledOnOs(OS.LINUX)
class PosixLocaleTest {
    private static final List<String> NAMES = List.of("Grüße.txt", "履歴書.txt", "報告書.txt", "語".repeat(80) + ".txt");

    static final class Program {
        public static void main(String[] args) throws IOException {
            UploadConfig config = UploadConfig.builder()
                    .uploadPath(args[0] + "/files")
                    .symlink(args[0] + "/links")
                    .build();
            try (Uploader uploader =
                    new Uploader(new LocalUploadStore(false), new MimeTypes(), UploadSettings.of(config))) {
                for (String name : NAMES) {
                    byte[] content = Samples.text(name);
                    String whole = uploader.upload(UploadedFile.of(name, content))
                            .orThrow()
                            .name();
                    String joined = uploader.chunk(UploadedFile.of(name, content), name, 0, 1)
                            .orThrow()
                            .name();
                    Path moved = UploadedFile.of(name, content).moveTo(args[0] + "/moved/");
                    assertThat(List.of(joined, moved.getFileName().toString())).containsOnly(whole);
                    assertThat(uploader.read(whole).orElseThrow().getContentAsByteArray())
                            .isEqualTo(content);
                    System.out.println("stored " + whole);
                }
            }
        }
    }

    @Test
    void aNameBeyondAsciiIsStoredUnderOneOfItsOwn(@TempDir Path folder) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        Program.class.getName(),
                        folder.toString())
                .redirectErrorStream(true);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("LC_ALL", "POSIX");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        List<String> stored = output.lines()
                .filter(line -> line.startsWith("stored "))
                .map(line -> line.substring("stored ".length()))
                .toList();
        assertThat(stored.get(0)).matches("Grusse-[0-9a-f]{12}\\.txt");
        for (int i = 0; i < NAMES.size(); i++) {
            assertThat(folder.resolve("files").resolve(stored.get(i))).hasBinaryContent(Samples.text(NAMES.get(i)));
            assertThat(folder.resolve("links").resolve(stored.get(i))).hasBinaryContent(Samples.text(NAMES.get(i)));
        }
    }
}
