package io.luminova.cli.run;

import io.luminova.cli.Terminal;
import io.luminova.routing.table.Target;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * Finds out whether a handler may ask its terminal for options that it has not declared.
 *
 * <p>Nearly every command takes a terminal, and few of them ask. Only the byte code tells them apart, and for the others
 * an unknown option such as {@code --dry-run} must be refused before anything is done.
 */
final class OptionUse {
    private static final Type TERMINAL = Type.getType(Terminal.class);

    private record Member(String name, String descriptor) {}

    private record Call(String owner, Member member) {}

    private final Set<String> ownTypes = new HashSet<>();
    private final MultiValueMap<Member, Call> calls = new LinkedMultiValueMap<>();
    private final Set<Member> visited = new HashSet<>();

    private OptionUse() {}

    /** True if the handler asks, hands its terminal to another class, or cannot be read. */
    static boolean isPossible(Target target) {
        if (!(target instanceof Target.OfMethod handler)) {
            return true;
        }
        OptionUse use = new OptionUse();
        try {
            use.read(handler.type());
        } catch (IOException | IllegalArgumentException unreadable) {
            return true;
        }
        return use.asks(new Member(handler.method().getName(), Type.getMethodDescriptor(handler.method())));
    }

    private boolean asks(Member method) {
        return visited.add(method)
                && calls.getOrDefault(method, List.of()).stream().anyMatch(this::asks);
    }

    private boolean asks(Call call) {
        if (call.owner().equals(TERMINAL.getInternalName())) {
            return call.member().name().endsWith("Option");
        }
        return ownTypes.contains(call.owner())
                ? asks(call.member())
                : List.of(Type.getArgumentTypes(call.member().descriptor())).contains(TERMINAL);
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
                                    return new CallCollector(new Member(name, descriptor));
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
        private final Member caller;

        CallCollector(Member caller) {
            super(SpringAsmInfo.ASM_VERSION);
            this.caller = caller;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            calls.add(caller, new Call(owner, new Member(name, descriptor)));
        }

        /** A lambda or a method reference counts as called. */
        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle handle && handle.getDesc().startsWith("(")) {
                    calls.add(caller, new Call(handle.getOwner(), new Member(handle.getName(), handle.getDesc())));
                }
            }
        }
    }
}
