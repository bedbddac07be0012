package io.luminova.validation.rule.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.acceptance.validation.SampleFiles;
import io.luminova.upload.UploadedFile;
import io.luminova.validation.RuleSet;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.multipart.MultipartFile;

class UploadRulesTest {
    private static boolean passes(String rules, Object file) {
        return RuleSet.of(Map.of("a", rules)).validate(Map.of("a", file)).isValid();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            image => picture.txt => words.png
            image => lossless.webp => drawing.svg
            image:allow_svg => drawing.svg => picture.php
            mimes:jpeg => square.jpg => wide.png
            mimes(csv) => table.csv => page.csv
            mimes:csv => table.csv => words.png
            mimetypes:image/* => tall.gif => paper.pdf
            mimetypes:image/x-ms-bmp => large.bmp => wide.png
            extensions:PNG => words.png => picture.txt
            file|max:1 => wide.png => large.bmp
            file|max(1) => wide.png => large.bmp
            min:7 => large.bmp => wide.png
            dimensions:width=30,height=20 => lossless.webp => tall.gif
            dimensions(min_ratio=1) => wide.png => tall.gif
            dimensions:max_width=99 => square.jpg => words.png
            encoding:UTF-8 => table.csv => wide.png
            """)
    void aRulePassesTheFirstFileAndFailsTheSecond(String rules, String good, String bad) throws IOException {
        assertThat(passes(rules, SampleFiles.named(good))).isTrue();
        assertThat(passes(rules, UploadedFile.of(good, SampleFiles.named(good).getBytes())))
                .isTrue();
        assertThat(RuleSet.of(Map.of("a", rules))
                        .validate(Map.of("a", SampleFiles.named(bad)))
                        .firstMessage())
                .startsWith("The a field must");
    }

    @Test
    void anOfficeDocumentIsToldFromAnyOtherArchive() throws IOException {
        byte[] document = SampleFiles.zip("[Content_Types].xml", "word/document.xml");

        assertThat(passes("mimes:docx", UploadedFile.of("a.docx", document))).isTrue();
        assertThat(passes("mimes:xlsx", UploadedFile.of("a.xlsx", document))).isFalse();
        assertThat(passes("mimes:docx", UploadedFile.of("a.docx", SampleFiles.zip("a.txt"))))
                .isFalse();
    }

    @Test
    void aVideoIsKnownByItsContainer() {
        byte[] video = "\0\0\0\030ftypisom\0\0\0\0isomavc1".getBytes(StandardCharsets.ISO_8859_1);

        assertThat(passes("mimes:mp4|mimetypes:video/mp4", UploadedFile.of("a.mp4", video)))
                .isTrue();
        assertThat(passes("mimes:mp4", UploadedFile.of("a.mp4", new byte[] {0, 1, 2, 3})))
                .isFalse();
    }

    @Test
    void textIsNoFile() {
        assertThat(passes("file", "pom.xml")).isFalse();
    }

    @Test
    void aLoneFileOfAFormIsAListOfOne() throws IOException {
        MultipartFile photo = SampleFiles.named("wide.png");

        assertThat(RuleSet.of(Map.of("photos.*", "image"))
                        .validateForm(Map.of("photos", photo))
                        .orThrow())
                .containsEntry("photos", List.of(photo));
    }
}
