package io.luminova.upload;

import static io.luminova.acceptance.upload.Samples.image;
import static io.luminova.acceptance.upload.Samples.noise;
import static io.luminova.acceptance.upload.Samples.signed;
import static io.luminova.acceptance.upload.Samples.text;
import static io.luminova.acceptance.upload.Samples.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockMultipartFile;

class UploadedFileTest {
    private static final String SCRIPT = "<?php system($_GET['c']);";
    private static final String OLD_OFFICE = "d0cf11e0a1b11ae1";

    @TempDir
    Path folder;

    private static UploadedFile validated(String name, byte[] content, String allowed) {
        return UploadedFile.of(name, content)
                .setConfig(UploadConfig.builder().allowedTypes(allowed).build())
                .validate();
    }

    static Stream<Arguments> ordinaryFiles() {
        return Stream.of(
                arguments("a.PNG", image("png"), "png", "a.PNG"),
                arguments("a.jpeg", image("jpg"), ".JPG", "a.jpeg"),
                arguments("a.jpg", image("jpg"), "jpeg", "a.jpg"),
                arguments("a.png", image("jpg"), "png|jpg", "a.png"),
                arguments("a.pdf", text("%PDF-1.4\n1 0 obj\n<<>>\nendobj\n"), "pdf", "a.pdf"),
                arguments("a.docx", zip("[Content_Types].xml", "word/document.xml"), "docx", "a.docx"),
                arguments("a.xlsx", zip("xl/workbook.xml", "[Content_Types].xml"), "xlsx", "a.xlsx"),
                arguments("a.odt", zip("mimetype", "content.xml"), "odt", "a.odt"),
                arguments("locked.docx", signed(OLD_OFFICE), "docx", "locked.docx"),
                arguments("a.xls", signed(OLD_OFFICE), "xls", "a.xls"),
                arguments("a.doc", text("{\\rtf1\\ansi hello}"), "doc", "a.doc"),
                arguments("a.mp4", signed("000000186674797069736f6d"), "mp4", "a.mp4"),
                arguments("a.tar.gz", signed("1f8b08"), "gz", "a.tar.gz"),
                arguments(
                        "a.svg",
                        text("<?xml version='1.0'?><svg xmlns='http://www.w3.org/2000/svg'/>"),
                        "svg",
                        "a.svg"),
                arguments("a.csv", text("MZ,Mozambique\n"), "csv", "a.csv"),
                arguments("a.csv", text("ID3,body\n1,<html><script>\n"), "csv", "a.csv"),
                arguments("a.csv", text("name,city\nAnn\0,Paris\n"), "csv", "a.csv"),
                arguments("a.tsv", text("a\tb\n"), "tsv", "a.tsv"),
                arguments("a.json", text("{\"a\": 1}"), "json", "a.json"),
                arguments("a.sh", text("#!/bin/sh\n"), "sh", "a.sh"),
                arguments("a.ourown", noise(500, 1), "ourown", "a.ourown"),
                arguments("blob", image("png"), "png", "blob.png"),
                arguments("photo", image("gif"), "gif", "photo.gif"),
                arguments("cabin.bin", image("jpg"), "png|jpg|bin", "cabin.bin"),
                arguments("photo.bin", image("png"), "png", "photo.png"),
                arguments("firmware.bin", signed("1f8b08"), "png|bin", "firmware.bin"),
                arguments("blob", signed("1f8b08"), "png|bin", "blob.bin"),
                arguments("a.svgz", signed("1f8b08"), "svgz", "a.svgz"),
                arguments("a.3mf", zip("3D/3dmodel.model", "[Content_Types].xml"), "3mf", "a.3mf"),
                arguments("b.3mf", zip("[Content_Types].xml", "3D/3dmodel.model"), "3mf", "b.3mf"),
                arguments("a.xps", zip("Documents/1/Pages/1.fpage"), "xps", "a.xps"),
                arguments("a.vsdx", zip("visio/document.xml"), "vsdx", "a.vsdx"),
                arguments("a.pptx", zip("docProps/thumbnail.jpeg"), "pptx", "a.pptx"),
                arguments("a.mov", signed("000008006d64617421"), "mov", "a.mov"),
                arguments("a.mp4", signed("00000008667265650001"), "mp4", "a.mp4"),
                arguments("a.key", text("-----BEGIN PRIVATE KEY-----\nAAAA\n"), "key", "a.key"),
                arguments("talk.key", zip("Index/Document.iwa"), "key", "talk.key"),
                arguments("id.pub", text("ssh-ed25519 AAAA ann\n"), "pub", "id.pub"),
                arguments("main.rs", text("fn main() {}\n"), "rs", "main.rs"),
                arguments("a.m3u", text("one.mp3\ntwo.mp3\n"), "m3u", "a.m3u"),
                arguments("a.ai", text("%!PS-Adobe-3.0\n"), "ai", "a.ai"),
                arguments("ride.fit", signed("0e10d907000100002e464954"), "fit", "ride.fit"),
                arguments("a.ps1", text("#!/usr/bin/env pwsh\n"), "ps1", "a.ps1"),
                arguments("a.so", signed("7f454c46020101"), "so", "a.so"),
                arguments("blob", zip("[Content_Types].xml", "ppt/presentation.xml"), "pptx", "blob.pptx"),
                arguments("firmware.bin", noise(500, 1), "png|bin", "firmware.bin"),
                arguments("firmware.bin", signed("1f8b08"), "bin", "firmware.bin"));
    }

    @ParameterizedTest(name = "{0} as {2}")
    @MethodSource
    void ordinaryFiles(String name, byte[] content, String allowed, String finalName) {
        UploadedFile file = validated(name, content, allowed);

        assertThat(file.getMessage()).isNull();
        assertThat(file.getName()).isEqualTo(finalName);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            webm, video/webm;codecs=vp8,  webm,     blob.webm
            webm, audio/webm;codecs=opus, webm,     blob.webm
            webm,                       , mkv|webm, blob.webm
            mkv,  video/x-matroska,       mkv|webm, blob.mkv
            mp4,  video/mp4,              mp4,      blob.mp4
            mp4,                        ,         , blob.mp4
            mp4,  audio/mp4,                      , blob.m4a
            mp4,  audio/mp4,              mp4,      blob.mp4
            mp4,  audio/mpeg,             mp3|mp4,  blob.mp4
            mov,                        , mp4|mov,  blob.mov
            opus, audio/ogg;codecs=opus,  ogg,      blob.ogg
            """)
    void aRecordingGetsItsOwnExtension(String format, String clientType, String allowed, String name) {
        byte[] content = signed(
                switch (format) {
                    case "webm" -> "1a45dfa39f4286810142f7810142f2810442f381084282847765626d";
                    case "mkv" -> "1a45dfa3a34286810142f7810142f2810442f381084282886d6174726f736b61";
                    case "mp4" -> "000000246674797069736f6d";
                    case "mov" -> "000000146674797071742020";
                    default -> "4f67675300020000000000000000010000000000000000000000" + "01134f70757348656164";
                });
        UploadConfig.Builder config = UploadConfig.builder().uploadPath(folder);
        if (allowed != null) {
            config.allowedTypes(allowed);
        }
        try (Uploader uploader =
                new Uploader(new LocalUploadStore(false), new MimeTypes(), UploadSettings.of(config.build()))) {
            UploadedFile file = uploader.receive(new MockMultipartFile("file", "blob", clientType, content));

            assertThat(uploader.upload(file).orThrow().name()).isEqualTo(name);
        }
    }

    @Test
    void aBinFileKeepsItsNameWhereAnyTypeIsAllowed() {
        assertThat(UploadedFile.of("model.bin", zip("data.pkl")).moveTo(folder)).hasFileName("model.bin");
    }

    static Stream<Arguments> disguisedFiles() {
        return Stream.of(
                arguments("a.png", text(SCRIPT), "png"),
                arguments("a.png", text("echo hello"), "png|txt|csv"),
                arguments("a.png", image("jpg"), "png"),
                arguments("a.png", noise(500, 1), "png|bin"),
                arguments("a.php", image("png"), "png"),
                arguments("a.png.php", image("png"), "png"),
                arguments("a.pdf", text("<html><script>1</script>"), "pdf"),
                arguments("a.csv", text(SCRIPT), "csv"),
                arguments("a.csv", image("png"), "csv"),
                arguments("a.txt", noise(500, 1), "txt"),
                arguments("a.svg", text("<html><svg/></html>"), "svg"),
                arguments("a.docx", zip("run.exe"), "docx"),
                arguments("a.ourown", signed("7f454c46020101"), "ourown"),
                arguments("a.key", text(SCRIPT), "key"),
                arguments("a.key", image("png"), "key"),
                arguments("a.svgz", text(SCRIPT), "svgz"),
                arguments("a.svg", signed("1f8b08"), "svg"),
                arguments("a.3mf", text(SCRIPT), "3mf"),
                arguments("a.mov", text("The free text"), "mov"),
                arguments("a.iso", signed("7f454c46020101"), "iso"),
                arguments("a.bin", text(SCRIPT), "png|bin"),
                arguments("blob", noise(500, 1), "png"));
    }

    @ParameterizedTest(name = "{0} as {2}")
    @MethodSource
    void disguisedFiles(String name, byte[] content, String allowed) {
        UploadedFile file = validated(name, content, allowed);

        assertThat(file.getError()).isEqualTo(8);
        assertThat(file.getMessage()).endsWith("Allowed types: " + allowed.replace("|", ", ") + ".");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UTF-8",
                "windows-1252",
                "UTF-16",
                "UTF-16LE",
                "UTF-16BE",
                "x-UTF-16LE-BOM",
                "UTF-32",
                "Shift_JIS",
                "KOI8-R"
            })
    void aCsvPassesInAnyEncoding(String charset) {
        byte[] csv = "Größe;名前;Имя\r\n1,5;山田太郎;Юлия\r\n".getBytes(Charset.forName(charset));

        assertThat(validated("a.csv", csv, "csv").getMessage()).isNull();
    }

    @Test
    void eachRefusalNamesItsCauseAndLimit() {
        UploadConfig config = UploadConfig.builder()
                .minSize(10)
                .maxSize(1024)
                .allowedTypes("txt")
                .build();

        assertThat(Stream.of(0, 9, 10, 1024, 1025)
                        .map(size -> UploadedFile.of("a.txt", text("x".repeat(size)))
                                .setConfig(config)
                                .validate())
                        .map(file -> file.getError() + " " + file.getMessage()))
                .containsExactly(
                        "9 a.txt is empty. It must have at least 10 bytes.",
                        "10 a.txt is too small: it has 9 bytes, and the minimum is 10 bytes.",
                        "0 null",
                        "0 null",
                        "1 a.txt is too large: the limit is 1 KB (1024 bytes).");
        assertThat(validated("a.png", text(SCRIPT), "png").getMessage())
                .isEqualTo("a.png is not a png file: its content is text/x-php. Allowed types: png.");
        assertThat(UploadedFile.of(folder.resolve("gone.txt")).validate().getError())
                .isEqualTo(4);
    }

    @Test
    void aLooserConfigurationLiftsARefusalButNotTheApplicationsOwn() {
        UploadedFile file = validated("a.txt", text("x"), "png");

        assertThat(file.setConfig(UploadConfig.builder().build()).valid()).isTrue();
        assertThat(file.setMessage("A virus was found.", 8).valid()).isFalse();
        assertThatThrownBy(() -> file.moveTo(folder))
                .isInstanceOf(UploadException.class)
                .hasMessage("A virus was found.");
        assertThat(folder).isEmptyDirectory();
    }

    static Stream<Arguments> cleansNames() {
        return Stream.of(
                arguments("C:\\fakepath\\a.png", "a.png"),
                arguments("../../a.png", "a.png"),
                arguments("a\0\r\n.png", "a.png"),
                arguments("a\u202Egnp.exe", "agnp.exe"),
                arguments("a.php. ", "a.php"),
                arguments(".htaccess", "htaccess"),
                arguments("..", "blob"),
                arguments("re\u0301sume\u0301 履歴書 😀.pdf", "résumé 履歴書 😀.pdf"),
                arguments("語".repeat(200) + ".txt", "語".repeat(83) + ".txt"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource
    void cleansNames(String sent, String clean) {
        assertThat(UploadedFile.of(sent, text("x")).getName()).isEqualTo(clean);
    }

    @Test
    void anyNameEndsUpDirectlyInTheFolderAndCanBeReadBack() {
        List<String> pieces = List.of(
                "..",
                ".",
                "/",
                "\\",
                " ",
                "\0",
                "a",
                "é",
                "\u0301",
                "\uD83D",
                "😀".repeat(40),
                ".luminova",
                "x".repeat(250),
                ".txt");
        UploadConfig config = UploadConfig.builder()
                .uploadPath(folder)
                .ifExisted(IfExists.RETAIN)
                .build();
        Random random = new Random(1);
        try (Uploader uploader =
                new Uploader(new LocalUploadStore(false), new MimeTypes(), UploadSettings.of(config))) {
            for (int i = 0; i < 500; i++) {
                String name = random.ints(random.nextInt(6), 0, pieces.size())
                        .mapToObj(pieces::get)
                        .collect(Collectors.joining());
                UploadResult result =
                        uploader.upload(UploadedFile.of(name, text("x"))).orThrow();
                assertThat(Path.of(result.location())).hasParentRaw(folder);
                assertThat(uploader.read(result.name())).isPresent();
            }
            assertThat(uploader.list()).hasSize(500);
        }
    }

    @Test
    void renamesWithOrWithoutTheExtension() {
        UploadedFile file = UploadedFile.of("a.png", image("png"));

        assertThat(file.setName("../b.gif", false).getName()).isEqualTo("b.png");
        assertThat(file.setName("c.GIF").getExtension()).isEqualTo("gif");
        assertThat(file.getClientFilename()).isEqualTo("a.png");
        assertThat(file.getMimeFromFile()).isEqualTo("image/png");
        assertThat(file.toMap()).containsEntry("name", "c.GIF").containsEntry("size", (long) image("png").length);
    }

    @Test
    void decodesOnlyADataUrlOrWhatTheConfigurationSays() throws IOException {
        UploadedFile dataUrl = UploadedFile.of("blob", text("data:text/csv;charset=utf-8;base64,YSxi\n"));
        UploadedFile plain = UploadedFile.of("a.txt", text("YSxi"));

        assertThat(dataUrl.getContent()).asString(UTF_8).isEqualTo("a,b");
        assertThat(dataUrl.validate().getName()).isEqualTo("blob.csv");
        assertThat(dataUrl.isBase64Encoded()).isTrue();
        assertThat(plain.getContent()).asString(UTF_8).isEqualTo("YSxi");
        assertThat(plain.setConfig(
                                UploadConfig.builder().base64(true).maxSize(3).build())
                        .valid())
                .isTrue();
        assertThat(plain.getContent()).asString(UTF_8).isEqualTo("a,b");
    }

    @Test
    void decodesEveryDialectOfBase64() throws IOException {
        UploadConfig strict =
                UploadConfig.builder().base64(true).base64Strict(true).build();
        for (int length : List.of(1, 2, 3, 40_000, 40_001)) {
            byte[] content = noise(length, length);
            for (Base64.Encoder encoder : List.of(
                    Base64.getEncoder(),
                    Base64.getMimeEncoder(),
                    Base64.getUrlEncoder().withoutPadding())) {
                assertThat(UploadedFile.of("a", encoder.encode(content))
                                .setConfig(strict)
                                .getContent())
                        .isEqualTo(content);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void decodesADataUrlThatWasSavedWithAByteOrderMark(String charset) throws IOException {
        UploadedFile file = UploadedFile.of("a.txt", "\uFEFFdata:text/csv;base64,YSxiYw==\r\n".getBytes(charset));

        assertThat(file.getContent()).asString(UTF_8).isEqualTo("a,bc");
        assertThat(file.getType()).isEqualTo("text/csv");
    }

    @Test
    void strictBase64RefusesWhatLenientSkips() throws IOException {
        UploadedFile file = UploadedFile.of("a.txt", text("data:;base64,YS*xi"));
        assertThat(file.getContent()).asString(UTF_8).isEqualTo("a,b");

        file.setConfig(UploadConfig.builder().base64Strict(true).build()).validate();

        assertThat(file.getError()).isEqualTo(11);
        assertThat(file.getMessage()).contains("not valid Base64", "character 3");
        assertThat(UploadedFile.of("a.txt", text("data:;base64,YSxiY"))
                        .validate()
                        .getMessage())
                .contains("breaks off");
    }

    @Test
    void aSourceFileSurvivesBeingMovedAndFreed() throws IOException {
        Path source = Files.writeString(folder.resolve("source.txt"), "kept");
        UploadedFile file = UploadedFile.of(source);

        assertThat(file.moveTo(folder.resolve("new/target.txt")))
                .hasFileName("target.txt")
                .hasContent("kept");
        assertThat(file.isUploaded()).isTrue();
        assertThatIllegalStateException().isThrownBy(file::getStream);
        file.free();

        assertThat(source).hasContent("kept");
        assertThat(file.validate().getError()).isEqualTo(11);
    }

    @Test
    void freeRemovesTheTemporaryCopy() {
        UploadedFile file = UploadedFile.of("a.txt", text("x"));
        Path temp = file.getTemp();
        assertThat(temp).hasContent("x");

        file.free();

        assertThat(temp).doesNotExist();
    }

    @Test
    void senselessOptionsAreRefusedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> UploadConfig.builder().allowedTypes("image/png"))
                .withMessageContaining("takes extensions");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> UploadConfig.builder().allowedTypes("|"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> UploadConfig.builder().minSize(2).maxSize(1).build());
    }
}
