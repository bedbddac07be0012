package io.luminova.cli.run;

import io.luminova.cli.Terminal;
import io.luminova.cli.terminal.GivenOptions;
import io.luminova.routing.table.Target;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * Finds out which options a handler may ask its terminal for, without having declared them. {@link CommandParser} asks
 * it when a command line has such an option.
 *
 * <p>Nearly every command takes a terminal, and few of them ask. Only the byte code tells them apart, and an option that
 * nothing can read, such as a stray {@code --dry-run}, must be refused before anything is done.
 */
final class OptionUseScanner {
    private static final Type TERMINAL = Type.getType(Terminal.class);

    private record MethodKey(String name, String descriptor) {}

    /** The constants are its arguments, or null unless all of those are constant texts. */
    private record MethodCall(
            String owner, MethodKey member, @Nullable List<String> constants) {}

    private final Set<String> ownTypes = new HashSet<>();
    private final MultiValueMap<MethodKey, MethodCall> calls = new LinkedMultiValueMap<>();
    private final Set<MethodKey> visited = new HashSet<>();
    private final Set<String> asked = new HashSet<>();
    private final Set<String> spelled = new HashSet<>();
    private boolean open;

    private OptionUseScanner() {}

    static OptionUseScanner of(Target target) {
        OptionUseScanner use = new OptionUseScanner();
        try {
            if (target instanceof Target.OfMethod handler) {
                use.read(handler.type());
                use.follow(new MethodKey(handler.method().getName(), Type.getMethodDescriptor(handler.method())));
                return use;
            } else if (target instanceof Target.OfLambda lambda) {
                Class<?> type = lambda.function().getClass();
                use.read(ClassUtils.forName(type.getName().replaceFirst("\\$\\$Lambda.*", ""), type.getClassLoader()));
            }
            use.open = true;
        } catch (IOException | IllegalArgumentException | ClassNotFoundException unreadable) {
            use.open = true;
        }
        return use;
    }

    /** True if the handler computes a name, hands its terminal to another class, or cannot be read. */
    boolean isOpen() {
        return open;
    }

    /** The names that it is seen to ask for, without dashes. */
    Set<String> asked() {
        return asked;
    }

    /** Whether it asks for the option or, where that cannot be seen, its class has the name as a constant. */
    boolean names(String option) {
        return (open ? spelled : asked).contains(GivenOptions.bare(option));
    }

    private void follow(MethodKey method) {
        if (visited.add(method)) {
            calls.getOrDefault(method, List.of()).forEach(this::follow);
        }
    }

    private void follow(MethodCall call) {
        if (call.owner().equals(TERMINAL.getInternalName())) {
            if (call.member().name().endsWith("Option")) {
                if (call.constants() == null) {
                    open = true;
                } else {
                    asked.addAll(call.constants());
                }
            }
        } else if (ownTypes.contains(call.owner())) {
            follow(call.member());
        } else {
            open |= List.of(Type.getArgumentTypes(call.member().descriptor())).contains(TERMINAL);
        }
    }

    private void read(@Nullable Class<?> type) throws IOException {
        if (type == null || type.getName().startsWith("java.") || !ownTypes.add(Type.getInternalName(type))) {
            return;
        }
        try (InputStream bytes = new ClassPathResource(ClassUtils.getClassFileName(type), type).getInputStream()) {
            new ClassReader(bytes)
                    .accept(
                            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                @Override
                                public MethodVisitor visitMethod(
                                        int access,
                                        String name,
                                        String descriptor,
                                        @Nullable String signature,
                                        String @Nullable [] exceptions) {
                                    return new CallCollector(new MethodKey(name, descriptor));
                                }
                            },
                            ClassReader.SKIP_DEBUG);
        }
        read(type.getSuperclass());
        for (Class<?> implemented : type.getInterfaces()) {
            read(implemented);
        }
    }

    private final class CallCollector extends MethodVisitor {
        private final MethodKey caller;

        /** The texts on top of the stack. Whatever else may put a reference there clears them. */
        private final List<String> pushed = new ArrayList<>();

        CallCollector(MethodKey caller) {
            super(SpringAsmInfo.ASM_VERSION);
            this.caller = caller;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            int first = pushed.size() - Type.getArgumentTypes(descriptor).length;
            List<String> constants = first < 0 ? null : List.copyOf(pushed.subList(first, pushed.size()));
            calls.add(caller, new MethodCall(owner, new MethodKey(name, descriptor), constants));
            pushed.clear();
        }

        @Override
        public void visitLdcInsn(Object value) {
            if (value instanceof String text) {
                pushed.add(GivenOptions.bare(text));
                spelled.add(GivenOptions.bare(text));
            } else {
                pushed.clear();
            }
        }

        @Override
        public void visitInsn(int opcode) {
            pushed.clear();
        }

        @Override
        public void visitVarInsn(int opcode, int index) {
            pushed.clear();
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            pushed.clear();
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            pushed.clear();
        }

        /** Another branch may end here with another text. */
        @Override
        public void visitLabel(Label label) {
            pushed.clear();
        }

        /** A lambda or a method reference counts as called. */
        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            pushed.clear();
            for (Object argument : arguments) {
                if (argument instanceof Handle handle && handle.getDesc().startsWith("(")) {
                    calls.add(
                            caller,
                            new MethodCall(handle.getOwner(), new MethodKey(handle.getName(), handle.getDesc()), null));
                }
            }
        }
    }
}
