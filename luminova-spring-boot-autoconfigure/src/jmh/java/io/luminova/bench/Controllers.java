package io.luminova.bench;

import io.luminova.bench.RestTable.Row;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.asm.AnnotationVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Writes the controller classes of a table, so that large applications need no sources. */
final class Controllers extends ClassLoader {
    private static final int METHODS_PER_CLASS = 10;

    private Controllers() {
        super(Controllers.class.getClassLoader());
    }

    /** The name of the class, and of the bean, that serves the row at an index. */
    static String nameFor(int index) {
        return "Controller" + index / METHODS_PER_CLASS;
    }

    static List<Class<?>> of(RestTable table, RoutingStyle style) {
        Controllers loader = new Controllers();
        List<Row> rows = table.rows();
        List<Class<?>> classes = new ArrayList<>();
        for (int i = 0; i < rows.size(); i += METHODS_PER_CLASS) {
            classes.add(
                    loader.define(nameFor(i), rows.subList(i, Math.min(i + METHODS_PER_CLASS, rows.size())), style));
        }
        return classes;
    }

    private Class<?> define(String name, List<Row> rows, RoutingStyle style) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "generated/" + name, null, "java/lang/Object", null);
        type.visitAnnotation(Type.getDescriptor(RestController.class), true).visitEnd();
        MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        rows.forEach(row -> writeHandler(type, row, style));
        byte[] bytes = type.toByteArray();
        return defineClass("generated." + name, bytes, 0, bytes.length);
    }

    private static void writeHandler(ClassWriter type, Row row, RoutingStyle style) {
        List<String> variables = row.variables();
        String text = Type.getDescriptor(String.class);
        MethodVisitor method = type.visitMethod(
                Opcodes.ACC_PUBLIC, row.name(), "(" + text.repeat(variables.size()) + ")" + text, null, null);
        variables.forEach(variable -> method.visitParameter(variable, 0));
        if (style == RoutingStyle.SPRING) {
            writeMapping(method, row);
        } else if (style != RoutingStyle.CODE) {
            writeRoute(method, row);
        }
        method.visitLdcInsn(row.name());
        method.visitInsn(Opcodes.ARETURN);
        method.visitMaxs(0, 0);
    }

    private static void writeMapping(MethodVisitor method, Row row) {
        String verb = StringUtils.capitalize(row.method().toLowerCase(Locale.ROOT));
        AnnotationVisitor mapping =
                method.visitAnnotation("Lorg/springframework/web/bind/annotation/" + verb + "Mapping;", true);
        AnnotationVisitor paths = mapping.visitArray("value");
        paths.visit(null, row.pattern());
        paths.visitEnd();
        mapping.visitEnd();
        for (int i = 0; i < row.variables().size(); i++) {
            method.visitParameterAnnotation(i, Type.getDescriptor(PathVariable.class), true)
                    .visitEnd();
        }
    }

    private static void writeRoute(MethodVisitor method, Row row) {
        AnnotationVisitor route = method.visitAnnotation(Type.getDescriptor(Route.class), true);
        route.visit("value", row.pattern());
        AnnotationVisitor verbs = route.visitArray("methods");
        verbs.visitEnum(null, Type.getDescriptor(Verb.class), row.method());
        verbs.visitEnd();
        route.visitEnd();
    }
}
