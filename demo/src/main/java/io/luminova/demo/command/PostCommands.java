package io.luminova.demo.command;

import io.luminova.cli.Option;
import io.luminova.cli.Terminal;
import io.luminova.demo.file.FileService;
import io.luminova.demo.post.Post;
import io.luminova.demo.post.PostDraft;
import io.luminova.demo.post.PostService;
import io.luminova.routing.Group;
import io.luminova.routing.Route;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import jakarta.validation.constraints.Positive;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

@Component
@Group(value = "posts", description = "Manages the blog's posts and files.")
class PostCommands {
    private static final int DEFAULT_LIMIT = 20;

    private final PostService posts;

    PostCommands(PostService posts) {
        this.posts = posts;
    }

    @Route(value = "list/limit/(:?int)", description = "Lists the newest posts, 20 unless a limit is given.")
    void list(@Positive @Nullable Integer limit, Terminal terminal) {
        terminal.table(
                List.of("ID", "PUBLISHED", "TITLE"),
                posts.list(limit == null ? DEFAULT_LIMIT : limit).stream()
                        .map(post ->
                                List.of(post.id(), post.publishedAt().truncatedTo(ChronoUnit.SECONDS), post.title()))
                        .toList());
    }

    @Route(value = "show/(:int)", description = "Prints a post.")
    void show(long id, Terminal terminal) {
        Post post = posts.show(id);
        terminal.write(post.title());
        terminal.write("");
        terminal.write(post.content());
    }

    @Route(
            value = "create/title/(:optional)/content/(:optional)",
            description = "Publishes a post, and asks for what is not given.")
    void create(Optional<String> title, Optional<String> content, Terminal terminal) {
        Post post = posts.create(new PostDraft(
                title.orElseGet(() -> terminal.input("Title:")), content.orElseGet(() -> terminal.input("Content:"))));
        terminal.success("Created post " + post.id() + ".");
    }

    @Route(value = "delete/(:int)", description = "Deletes a post.")
    void delete(long id, Terminal terminal) {
        posts.delete(id);
        terminal.success("Deleted post " + id + ".");
    }

    @Route(value = "upload", description = "Stores local files beside those uploaded over HTTP.")
    boolean upload(
            @Option(
                            names = {"--file", "-f"},
                            required = true,
                            description = "A file. Repeat it for more.")
                    List<Path> files,
            Uploader uploader,
            FileService stored,
            Terminal terminal) {
        boolean allStored = true;
        try (Terminal.Progress progress = terminal.progress("Uploading", files.size())) {
            for (Path file : files) {
                UploadResult result = stored.remember(uploader.upload(UploadedFile.of(file)));
                if (result.isError()) {
                    terminal.error(result.message());
                    allStored = false;
                } else {
                    terminal.success("Stored " + result.clientName() + " as " + result.name() + " (" + result.size()
                            + " bytes).");
                }
                progress.advance();
            }
        }
        return allStored;
    }
}
