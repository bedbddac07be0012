package io.luminova.autoconfigure;

import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadStore;
import io.luminova.upload.Uploader;
import jakarta.servlet.MultipartConfigElement;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.io.ApplicationResourceLoader;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.Assert;

/** Sets up the {@link Uploader}, its store and {@link MimeTypes}, with or without a web server. */
@AutoConfiguration
@ConditionalOnLuminova
@EnableConfigurationProperties(LuminovaUploadProperties.class)
@Import({UploadS3Configuration.class, UploadWebConfiguration.class})
public final class LuminovaUploadAutoConfiguration {
    private static final List<String> BEANS = List.of("luminovaMimeTypes", "luminovaUploadStore", "luminovaUploader");

    /** The beans wait for their first use, unless a property or a bean of the application's may be wrong for them. */
    @Autowired
    void checkSetUp(ApplicationContext context) {
        List<String> own = new ArrayList<>();
        for (String name : BEANS) {
            if (context.containsBeanDefinition(name)) {
                own.add(name);
            }
        }
        if (own.size() < BEANS.size() || PropertyPresence.isSet(context, LuminovaUploadProperties.PREFIX)) {
            context.getBean(LuminovaUploadProperties.class);
            own.forEach(context::getBean);
        }
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean
    static MimeTypes luminovaMimeTypes(LuminovaUploadProperties properties, ResourceLoader resources) {
        MimeTypes types = new MimeTypes();
        for (String location : properties.getMimeDatabases()) {
            types.database(ApplicationResourceLoader.get(resources, true).getResource(location));
        }
        properties
                .getMimeTypes()
                .forEach((extension, type) -> LuminovaUploadProperties.at(
                        "luminova.upload.mime-types." + extension, () -> types.register(extension, type)));
        return types;
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean
    static UploadStore luminovaUploadStore(LuminovaUploadProperties properties) {
        // Files meant for a bucket must not end up on one machine's disk.
        Assert.state(
                !properties.getS3().isSet(),
                properties.getS3().getBucket() == null
                        ? "luminova.upload.s3 is set, but luminova.upload.s3.bucket is missing"
                        : "luminova.upload.s3.bucket needs the AWS SDK. Add the dependency software.amazon.awssdk:s3");
        return new LocalUploadStore(properties.isFsync());
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean
    static Uploader luminovaUploader(
            UploadStore store,
            MimeTypes mimeTypes,
            LuminovaUploadProperties properties,
            ObjectProvider<MultipartConfigElement> multipart) {
        MultipartConfigElement limits = multipart.getIfUnique();
        return new Uploader(store, mimeTypes, properties.toSettings(limits == null ? -1 : limits.getMaxFileSize()));
    }
}
