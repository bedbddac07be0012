package io.luminova.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.luminova.upload.IfExists;
import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.luminova.upload.web.MultipartLimitDetail;
import jakarta.servlet.MultipartConfigElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.servlet.autoconfigure.MultipartAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.multipart.MaxUploadSizeExceededException;

class LuminovaUploadAutoConfigurationTest {
    private final ApplicationContextRunner command = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(LuminovaUploadAutoConfiguration.class));
    private final WebApplicationContextRunner web = new WebApplicationContextRunner()
            .withConfiguration(
                    AutoConfigurations.of(LuminovaUploadAutoConfiguration.class, MultipartAutoConfiguration.class));

    @TempDir
    Path folder;

    @Test
    void profilesAndCodeBuildOnTheDefaultsWithoutAWebServerOrTheAwsSdk() throws IOException {
        Path database = Files.writeString(folder.resolve("mime.types"), "application/x-level level");
        command.withClassLoader(new FilteredClassLoader("software.amazon"))
                .withPropertyValues(
                        "luminova.upload.upload-path=" + folder.resolve("new"),
                        "luminova.upload.max-size=2KB",
                        "luminova.upload.mime-types.scene=application/x-scene",
                        "luminova.upload.mime-databases=" + database,
                        "luminova.upload.profiles.avatars.allowed-types=png|jpg",
                        "luminova.upload.profiles.avatars.data.width=64",
                        "luminova.upload.profiles.avatars.if-existed=retain")
                .run(context -> {
                    Uploader uploader = context.getBean(Uploader.class);
                    UploadConfig avatars = uploader.profile("avatars");
                    assertThat(avatars.allowedTypes()).containsExactly("png", "jpg");
                    assertThat(avatars.maxSize()).isEqualTo(2048);
                    assertThat(avatars.ifExisted()).isEqualTo(IfExists.RETAIN);
                    assertThat(avatars.data()).isEqualTo(Map.of("width", "64"));
                    assertThat(uploader.defaults().ifExisted()).isEqualTo(IfExists.OVERWRITE);
                    assertThatIllegalArgumentException()
                            .isThrownBy(() -> uploader.profile("avatar"))
                            .withMessageContaining("Did you mean \"avatars\"");
                    assertThat(context.getBean(MimeTypes.class).findType("scene"))
                            .contains("application/x-scene");
                    assertThat(context.getBean(MimeTypes.class).findType("level"))
                            .contains("application/x-level");
                    assertThat(folder.resolve("new")).doesNotExist();

                    UploadConfig inCode = UploadConfig.builder().minSize(1).build();
                    assertThat(uploader.upload(UploadedFile.of("a.dat", new byte[2049])
                                            .setConfig(inCode))
                                    .code())
                            .isEqualTo(1);
                    uploader.upload(UploadedFile.of("a.dat", new byte[2048]).setConfig(inCode));
                    assertThat(folder.resolve("new/a.dat")).hasSize(2048);
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max-sise=1MB                              | luminova.upload.max-sise
            profiles.a.alowed-types=png               | luminova.upload.profiles.a.alowed-types
            profiles.a.allowed-types=image/png        | luminova.upload.profiles.a: allowed-types takes extensions
            max-size=1KB profiles.a.min-size=2KB      | min-size is larger than max-size
            chunks.max-open=0                         | max-open must be positive
            mime-databases=classpath:missing.json     | does not exist
            s3.region=us-east-1                       | luminova.upload.s3.bucket is missing
            s3.bucket=b s3.access-key=a               | both access-key and secret-key
            s3.bucket=b s3.endpoint=http://127.0.0.1:1 s3.region=us-east-1 s3.access-key=a s3.secret-key=s profiles.a.symlink=public | luminova.upload.profiles.a sets symlink
            """)
    void aMistakeStopsTheStart(String settings, String complaint) {
        command.withPropertyValues(("luminova.upload." + settings.replace(" ", " luminova.upload.")).split(" "))
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining(complaint));
    }

    @Test
    void aBucketWithoutTheSdkStopsTheStart() {
        command.withClassLoader(new FilteredClassLoader("software.amazon"))
                .withPropertyValues("luminova.upload.s3.bucket=b")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("software.amazon.awssdk:s3"));
    }

    @Test
    void theApplicationsOwnBeansWin() {
        UploadStore store = new LocalUploadStore(false);
        MimeTypes types = new MimeTypes();
        command.withBean(UploadStore.class, () -> store)
                .withBean(MimeTypes.class, () -> types)
                .run(context -> {
                    assertThat(context).getBean(UploadStore.class).isSameAs(store);
                    assertThat(context).getBean(MimeTypes.class).isSameAs(types);
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            other=1                                                                  |  1 | 10
            luminova.upload.max-size=100KB                                           |  1 | 10
            luminova.upload.max-size=5MB luminova.upload.profiles.a.max-size=50MB    | 50 | 51
            luminova.upload.max-size=50MB spring.servlet.multipart.max-file-size=2MB |  2 | 51
            """)
    void multipartLimitsFollowTheLargestMaxSizeUnlessSet(String settings, long fileMegabytes, long requestMegabytes) {
        web.withPropertyValues(settings.split(" ")).run(context -> {
            MultipartConfigElement limits = context.getBean(MultipartConfigElement.class);
            assertThat(limits.getMaxFileSize()).isEqualTo(fileMegabytes << 20);
            assertThat(limits.getMaxRequestSize()).isEqualTo(requestMegabytes << 20);
        });
    }

    @Test
    void springsOwn413ChangesOnlyWhereUploadsAreUsed() {
        web.run(context -> assertThat(detailOf413(context)).isEqualTo("Maximum upload size exceeded"));
        web.withBean(Takes.class)
                .run(context -> assertThat(detailOf413(context)).contains("max-request-size"));
    }

    private static String detailOf413(ApplicationContext context) {
        MaxUploadSizeExceededException tooLarge = new MaxUploadSizeExceededException(10 << 20);
        context.getBean(MultipartLimitDetail.class)
                .resolveException(new MockHttpServletRequest(), new MockHttpServletResponse(), null, tooLarge);
        return tooLarge.getBody().getDetail();
    }

    static class Takes {
        @PostMapping
        String take(UploadedFile file) {
            return file.getName();
        }
    }
}
