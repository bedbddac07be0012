package io.luminova.upload.mime;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.mime.MimeType;
import org.apache.tika.mime.MimeTypeException;
import org.apache.tika.mime.MimeTypes;
import org.apache.tika.mime.MimeTypesFactory;
import org.jspecify.annotations.Nullable;

/**
 * Asks Apache Tika about signatures, extensions and the parents of a type, for {@link TypeRegistry} and
 * {@link FileHead}. No other class touches Tika, whose database is read when the first instance is made.
 */
final class TikaTypes {
    private final MimeTypes types;

    TikaTypes(List<byte[]> customXml) {
        types = customXml.isEmpty() ? MimeTypes.getDefaultMimeTypes() : read(customXml);
    }

    private static MimeTypes read(List<byte[]> customXml) {
        try (InputStream standard = MimeTypes.class.getResourceAsStream("tika-mimetypes.xml")) {
            List<InputStream> sources = new ArrayList<>(List.of(standard));
            customXml.forEach(xml -> sources.add(new ByteArrayInputStream(xml)));
            return MimeTypesFactory.create(sources.toArray(InputStream[]::new));
        } catch (IOException | MimeTypeException e) {
            throw new IllegalArgumentException(
                    e.getCause() == null ? e.getMessage() : e.getCause().getMessage(), e);
        }
    }

    String byContent(byte[] head) {
        return detect(new ByteArrayInputStream(head), new Metadata());
    }

    String byExtension(String extension) {
        Metadata metadata = new Metadata();
        metadata.set(TikaCoreProperties.RESOURCE_NAME_KEY, "file." + extension);
        return detect(null, metadata);
    }

    List<String> extensions(String type) {
        return registered(type).stream()
                .flatMap(found -> found.getExtensions().stream())
                .map(dotted -> dotted.substring(1))
                .toList();
    }

    boolean hasSignature(String type) {
        return registered(type).filter(MimeType::hasMagic).isPresent();
    }

    /** The type and the formats it builds on, as docx builds on zip, short of "any bytes". */
    List<String> lineage(String type) {
        List<String> lineage = new ArrayList<>();
        MediaType step = types.getMediaTypeRegistry().normalize(MediaType.parse(type));
        while (step != null && !step.equals(MediaType.OCTET_STREAM) && !lineage.contains(step.toString())) {
            lineage.add(step.toString());
            step = types.getMediaTypeRegistry().getSupertype(step);
        }
        return lineage;
    }

    private Optional<MimeType> registered(String type) {
        try {
            return Optional.ofNullable(types.getRegisteredMimeType(type));
        } catch (MimeTypeException e) {
            return Optional.empty();
        }
    }

    private String detect(@Nullable InputStream content, Metadata metadata) {
        try {
            return types.detect(content, metadata).getBaseType().toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
