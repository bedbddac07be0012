package io.luminova.acceptance.upload;

import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.UploadStore.InPlaceWriter;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes a real store fail at a chosen point. */
public final class Faults {
    private static final Set<String> WRITES = Set.of("create", "replace", "displace", "delete", "writeAt", "append");

    interface Fault {
        void strike() throws IOException;
    }

    private Faults() {}

    /** Strikes once that many bytes of a file for the final folder are read, or with a negative number just after the file is stored. */
    static UploadStore afterBytes(UploadStore store, long bytes, Fault fault) {
        return (UploadStore) Proxy.newProxyInstance(
                Faults.class.getClassLoader(), new Class<?>[] {UploadStore.class}, (proxy, method, args) -> {
                    boolean finalWrite = args != null
                            && args.length > 2
                            && args[2] instanceof Content
                            && !args[0].toString().contains(".luminova");
                    if (finalWrite && bytes >= 0) {
                        Content content = (Content) args[2];
                        args[2] = new Content(
                                () -> failing(content.source().getInputStream(), bytes, fault),
                                content.size(),
                                content.chunkLength());
                    }
                    try {
                        Object result = method.invoke(store, args);
                        if (finalWrite && bytes < 0 && !Boolean.FALSE.equals(result)) {
                            fault.strike();
                        }
                        return result;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    /** A store whose process seems to die at its write of the given number, from 0: that one and every later one fails. */
    public static UploadStore dyingAt(UploadStore store, int step, Runnable death) {
        AtomicInteger writes = new AtomicInteger();
        Fault fault = () -> {
            if (writes.getAndIncrement() >= step) {
                death.run();
                throw new IOException("Killed");
            }
        };
        return beforeWrites(UploadStore.class, store, fault);
    }

    private static <T> T beforeWrites(Class<T> type, T target, Fault fault) {
        return type.cast(Proxy.newProxyInstance(
                Faults.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, args) -> {
                    if (target instanceof UploadStore store && method.getName().equals("inPlaceWriter")) {
                        return store.inPlaceWriter().map(writer -> beforeWrites(InPlaceWriter.class, writer, fault));
                    }
                    if (WRITES.contains(method.getName())) {
                        fault.strike();
                    }
                    try {
                        return method.invoke(target, args);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }

    static InputStream failing(InputStream in, long bytes, Fault fault) {
        return new FilterInputStream(in) {
            private long seen;

            @Override
            public int read(byte[] block, int offset, int length) throws IOException {
                if (seen >= bytes) {
                    fault.strike();
                }
                int count = super.read(block, offset, length);
                seen += count;
                return count;
            }
        };
    }
}
