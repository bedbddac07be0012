package io.luminova.routing.inspect;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ClassUtils;

/**
 * A compiled class, read without loading it. The scan, test slices and native hints use it to learn what a class
 * mentions.
 *
 * @param texts its constants: string literals, annotation values, and the names of all that it mentions
 * @param classes the names of the classes that its code uses
 * @param supertypes the names of its superclass and of the interfaces that it lists
 */
public record ClassFile(String name, List<String> texts, List<String> classes, List<String> supertypes) {
    private static final int UTF8_TAG = 1;
    private static final int CLASS_TAG = 7;

    /** The classes in these packages and below. */
    public static List<ClassFile> under(Collection<String> packages, @Nullable ClassLoader loader) {
        List<ClassFile> found = new ArrayList<>();
        try {
            for (String name : packages) {
                String pattern = "classpath*:" + ClassUtils.convertClassNameToResourcePath(name) + "/**/*.class";
                for (Resource file : new PathMatchingResourcePatternResolver(loader).getResources(pattern)) {
                    found.add(read(file));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Could not list the classes under " + packages, e);
        }
        return found;
    }

    /** Empty for a class that was made at run time. */
    public static Optional<ClassFile> of(Class<?> type) {
        Resource file = new ClassPathResource(ClassUtils.getClassFileName(type), type);
        return file.exists() ? Optional.of(read(file)) : Optional.empty();
    }

    /** The class of this name, not initialized, or nothing if there is none or it cannot be loaded. */
    public static Stream<Class<?>> load(String name, @Nullable ClassLoader loader) {
        try {
            return Stream.of(ClassUtils.forName(name, loader));
        } catch (ClassNotFoundException | LinkageError noSuchClass) {
            return Stream.empty();
        }
    }

    private static ClassFile read(Resource file) {
        try {
            byte[] bytes = file.getContentAsByteArray();
            ClassReader reader = new ClassReader(bytes);
            List<String> texts = new ArrayList<>();
            List<String> classes = new ArrayList<>();
            char[] buffer = new char[reader.getMaxStringLength()];
            for (int i = 1; i < reader.getItemCount(); i++) {
                int start = reader.getItem(i);
                // A long or double takes two entries, and the second has no offset in the file.
                int tag = start == 0 ? 0 : reader.readByte(start - 1);
                if (tag == CLASS_TAG) {
                    classes.add(ClassUtils.convertResourcePathToClassName(reader.readUTF8(start, buffer)));
                } else if (tag == UTF8_TAG) {
                    texts.add(new DataInputStream(new ByteArrayInputStream(bytes, start, bytes.length)).readUTF());
                }
            }
            return new ClassFile(
                    ClassUtils.convertResourcePathToClassName(reader.getClassName()),
                    texts,
                    classes,
                    Stream.concat(Stream.ofNullable(reader.getSuperName()), Stream.of(reader.getInterfaces()))
                            .map(ClassUtils::convertResourcePathToClassName)
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read " + file, e);
        }
    }

    /** Whether it uses the type, also as an annotation. */
    public boolean mentions(Class<?> type) {
        String internal = ClassUtils.convertClassNameToResourcePath(type.getName());
        return texts.stream().anyMatch(text -> text.contains(internal));
    }
}
