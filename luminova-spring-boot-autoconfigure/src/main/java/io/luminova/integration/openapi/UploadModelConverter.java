package io.luminova.integration.openapi;

import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;

/** Shows an {@link UploadedFile} as binary content, and an {@link UploadResult} as the JSON that it is written as. */
public final class UploadModelConverter implements ModelConverter, Ordered {
    private final Schemas schemas;

    public UploadModelConverter(SpecVersion version) {
        this.schemas = new Schemas(version);
    }

    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        Class<?> java = type.getType() == null
                ? Object.class
                : Json.mapper().constructType(type.getType()).getRawClass();
        if (java == UploadedFile.class) {
            return schemas.of(SchemaType.STRING).format("binary");
        } else if (java == UploadResult.class) {
            context.defineModel(java.getSimpleName(), result());
            return schemas.any().$ref(java.getSimpleName());
        }
        return chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
    }

    private Schema<?> result() {
        Schema<?> result = schemas.of(SchemaType.OBJECT)
                .addProperty(
                        "complete", schemas.of(SchemaType.BOOLEAN).description("Whether the whole file is stored."))
                .addProperty("error", schemas.of(SchemaType.BOOLEAN))
                .addProperty("code", schemas.of(SchemaType.INTEGER).description("0 unless there is an error."))
                .addProperty("name", schemas.of(SchemaType.STRING))
                .addProperty("size", schemas.of(SchemaType.INTEGER).format("int64"))
                .addProperty(
                        "remaining", schemas.of(SchemaType.INTEGER).description("The number of chunks still missing."))
                .addProperty("message", schemas.of(SchemaType.STRING));
        result.setRequired(List.copyOf(result.getProperties().keySet()));
        return result;
    }

    /**
     * Converters are asked in reverse order of registration. This one must be last, after springdoc has unwrapped a
     * {@code ResponseEntity}.
     */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
