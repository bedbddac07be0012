package io.luminova.acceptance.upload;

import io.luminova.upload.StoredFile;
import io.luminova.upload.UploadStore;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** An application's own store. It has only the methods that it must have, and passes them on to another store. */
public class ForwardingStore implements UploadStore {
    private final UploadStore store;

    public ForwardingStore(UploadStore store) {
        this.store = store;
    }

    @Override
    public boolean create(String folder, String name, Content content) throws IOException {
        return store.create(folder, name, content);
    }

    @Override
    public void replace(String folder, String name, Content content) throws IOException {
        store.replace(folder, name, content);
    }

    @Override
    public void displace(String folder, String name, Content content, String oldName) throws IOException {
        store.displace(folder, name, content, oldName);
    }

    @Override
    public Optional<StoredFile> find(String folder, String name) throws IOException {
        return store.find(folder, name);
    }

    @Override
    public List<StoredFile> list(String folder) throws IOException {
        return store.list(folder);
    }

    @Override
    public InputStream open(String folder, String name) throws IOException {
        return store.open(folder, name);
    }

    @Override
    public void delete(String folder, String name) throws IOException {
        store.delete(folder, name);
    }

    @Override
    public URI location(String folder, String name) {
        return store.location(folder, name);
    }

    @Override
    public Lock lock(String folder, String key) throws IOException {
        return store.lock(folder, key);
    }

    @Override
    public boolean removeLeftovers(String folder, Instant before) throws IOException {
        return store.removeLeftovers(folder, before);
    }
}
