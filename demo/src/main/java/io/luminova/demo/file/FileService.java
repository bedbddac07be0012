package io.luminova.demo.file;

import io.luminova.upload.UploadResult;
import io.luminova.upload.Uploader;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Files are stored under random names, and the database keeps the client's. A file without a row goes by its own name. */
@Service
public class FileService {
    private final Uploader uploader;
    private final JdbcClient jdbc;

    FileService(Uploader uploader, JdbcClient jdbc) {
        this.uploader = uploader;
        this.jdbc = jdbc;
    }

    /** Notes the client's name, if this result is the one that completed its file. */
    public UploadResult remember(UploadResult result) {
        if (result.isComplete() && !result.isRepeat()) {
            jdbc.sql("insert into files (name, client_name) values (?, ?)")
                    .params(result.name(), result.clientName())
                    .update();
        }
        return result;
    }

    public List<ListedFile> list() {
        Map<String, String> clientNames = jdbc
                .sql("select name, client_name from files")
                .query((row, index) -> Map.entry(row.getString("name"), row.getString("client_name")))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        return uploader.list().stream()
                .map(file -> new ListedFile(
                        file.name(), clientNames.getOrDefault(file.name(), file.name()), file.size(), file.modified()))
                .sorted(Comparator.comparing(ListedFile::clientName))
                .toList();
    }

    public Optional<ResponseEntity<Resource>> serve(String name) {
        String shown = jdbc.sql("select client_name from files where name = ?")
                .param(name)
                .query(String.class)
                .optional()
                .orElse(name);
        return Optional.of(uploader.serve(uploader.defaults(), name, shown)).filter(ResponseEntity::hasBody);
    }

    /** Tells whether the file was there. */
    public boolean delete(String name) {
        boolean found = uploader.delete(name);
        jdbc.sql("delete from files where name = ?").param(name).update();
        return found;
    }
}
