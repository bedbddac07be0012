package io.luminova.autoconfigure;

import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadStore;
import io.luminova.upload.s3.S3UploadStore;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.Assert;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/** The bucket as the store. Its client is no bean, so that it does not compete with one of the application's. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(S3Client.class)
@ConditionalOnProperty("luminova.upload.s3.bucket")
class UploadS3Configuration implements DisposableBean {
    private @Nullable S3Client ownClient;

    @Bean
    @ConditionalOnMissingBean(UploadStore.class)
    S3UploadStore luminovaS3UploadStore(
            LuminovaUploadProperties properties, ObjectProvider<S3Client> clients, MimeTypes mimeTypes) {
        LuminovaUploadProperties.S3 s3 = properties.getS3();
        boolean describesClient = s3.getEndpoint() != null
                || s3.getRegion() != null
                || s3.getAccessKey() != null
                || s3.getSecretKey() != null;
        S3Client shared = describesClient ? null : clients.getIfAvailable();
        return LuminovaUploadProperties.at(
                "luminova.upload.s3",
                () -> new S3UploadStore(
                        shared != null ? shared : createClient(s3),
                        Objects.requireNonNull(s3.getBucket()),
                        s3.getLockTimeout(),
                        mimeTypes));
    }

    private S3Client createClient(LuminovaUploadProperties.S3 s3) {
        Assert.isTrue(
                (s3.getAccessKey() == null) == (s3.getSecretKey() == null),
                "set both access-key and secret-key, or neither");
        S3ClientBuilder builder = S3Client.builder()
                .forcePathStyle(Objects.requireNonNullElse(s3.getPathStyleAccess(), s3.getEndpoint() != null));
        if (s3.getEndpoint() != null) {
            Assert.isTrue(
                    s3.getEndpoint().toString().matches("https?://.+"), "endpoint must start with http:// or https://");
            // Many compatible servers refuse the checksum trailers that the SDK sends to Amazon.
            builder.endpointOverride(s3.getEndpoint())
                    .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                    .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
        }
        if (s3.getRegion() != null) {
            builder.region(Region.of(s3.getRegion()));
        }
        if (s3.getAccessKey() != null) {
            builder.credentialsProvider(
                    StaticCredentialsProvider.create(AwsBasicCredentials.create(s3.getAccessKey(), s3.getSecretKey())));
        }
        ownClient = builder.build();
        return ownClient;
    }

    @Override
    public void destroy() {
        if (ownClient != null) {
            ownClient.close();
        }
    }
}
