package io.luminova.upload;

import io.luminova.upload.UploadStore.Content;
import java.io.FilterInputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;

/** Makes a real store fail at a chosen point of writing a file to its final folder. */
final class Faults {
    interface Fault {
        void strike() throws IOException;
    }

    private Faults() {}

    /** Strikes once that many bytes are read, or with a negative number just after the file is stored. */
    static UploadStore afterBytes(UploadStore store, long bytes, Fault fault) {
        return (UploadStore) Proxy.newProxyInstance(
                Faults.class.getClassLoader(), new Class<?>[] {UploadStore.class}, (proxy, method, args) -> {
                    boolean finalWrite = args != null
                            && args.length > 2
                            && args[2] instanceof Content
                            && !args[0].toString().contains(".luminova");
                    if (finalWrite && bytes >= 0) {
                        args[2] = failing((Content) args[2], bytes, fault);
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

    private static Content failing(Content content, long bytes, Fault fault) {
        return new Content(
                () -> new FilterInputStream(content.source().getInputStream()) {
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
                },
                content.size(),
                content.chunkLength());
    }
}
