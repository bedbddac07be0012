package io.luminova;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CliSession;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.testing.Jvm;
import io.luminova.testing.UnsecuredAutoConfiguration;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.cache.Cache;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.context.annotation.Bean;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.util.DigestUtils;

/** One application, run first on the classes of the last release and then on these. The property names its checkout. */
@EnabledIfSystemProperty(named = "released.tree", matches = ".+")
class ReleasedDataTest {
    @TempDir
    Path folder;

    @UnsecuredAutoConfiguration
    static class App {
        @Route("/chunk/(:int)/(:string)")
        String chunk(int index, String text, Uploader uploader) {
            return uploader.chunk(UploadedFile.of("a.txt", text.getBytes(UTF_8)), "id", index, 3)
                            .orThrow()
                            .isComplete()
                    ? "complete"
                    : "unfinished";
        }

        /** The query has the client's fields. */
        @Route("/fields/(:string)/(:string)")
        String fields(String owner, String text, Uploader uploader, HttpServletRequest sent) {
            MockHttpServletRequest request = new MockHttpServletRequest();
            request.setParameters(sent.getParameterMap());
            if (owner.equals("principal")) {
                request.setUserPrincipal(() -> "ann");
            } else if (owner.equals("session")) {
                request.setSession(new MockHttpSession(null, "1"));
            }
            return uploader.chunk(UploadedFile.of("blob", text.getBytes(UTF_8)), request)
                    .orThrow()
                    .message();
        }

        @Route("/login")
        String login(CliSession session) {
            session.login();
            session.put("user", "Zoë");
            return "done";
        }

        @Route("/session")
        String session(CliSession session) {
            return session.isOnline() + " " + "Zoë".equals(session.get("user"));
        }

        @Route("/page")
        @PageCache
        String page() {
            return "page";
        }

        @Bean
        Cache luminovaPageCache(@Value("${pages}") Path pages) {
            return new FolderCache(pages);
        }

        public static void main(String[] arguments) {
            Jvm.serve(
                    App.class,
                    wire -> Stream.of(System.getProperty("paths").split(" "))
                            .map(path -> wire.send("GET " + path))
                            .toList());
        }
    }

    /** Outlives its process and holds bytes by key, as Redis does. */
    static class FolderCache extends ConcurrentMapCache {
        private final Path folder;

        FolderCache(Path folder) {
            super("pages");
            this.folder = folder;
        }

        private Path file(Object key) {
            return folder.resolve(DigestUtils.md5DigestAsHex(key.toString().getBytes(UTF_8)));
        }

        @Override
        protected Object lookup(Object key) {
            try {
                return Files.exists(file(key)) ? Files.readAllBytes(file(key)) : null;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void put(Object key, Object value) {
            try {
                Files.write(file(key), (byte[]) value);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private List<String> run(List<String> classPath, String paths) throws Exception {
        return Jvm.run(
                classPath,
                App.class,
                "-Dpaths=" + paths,
                "-Dpages=" + Files.createDirectories(folder.resolve("pages")),
                "-Dluminova.page-cache.enabled=true",
                "-Dluminova.page-cache.timeout=1m",
                "-Dluminova.upload.upload-path=" + folder.resolve("files"),
                "-Dluminova.cli.session-directory=" + folder.resolve("sessions"));
    }

    /** One chunk of each kind of upload that the release knows by a request's fields. */
    private static String chunks(int index, String text) {
        return Stream.of(
                        "principal/%s?name=1.txt&chunks=2&chunk=%d",
                        "session/%s?name=2.txt&chunks=2&uploadId=7&chunk=%d",
                        "session/%s?name=3.txt&dzuuid=u&dztotalchunkcount=2&dztotalfilesize=2&dzchunksize=1&dzchunkindex=%d",
                        "nobody/%s?name=4.txt&dzuuid=u&dztotalchunkcount=2&dzchunkindex=%d",
                        "session/%s?name=.5.txt&dztotalchunkcount=2&dzchunkindex=%d")
                .map(path -> " /fields/" + path.formatted(text, index))
                .collect(Collectors.joining());
    }

    @Test
    void whatTheLastReleaseStoredOpensWhole() throws Exception {
        Path current = Path.of(
                Route.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Path released =
                Path.of(System.getProperty("released.tree"), "luminova-spring-boot-autoconfigure/target/classes");
        List<String> onRelease = Jvm.classPath().stream()
                .map(entry -> Path.of(entry).equals(current) ? released.toString() : entry)
                .toList();
        assertThat(onRelease).contains(released.toString());

        assertThat(run(onRelease, "/chunk/0/ab /chunk/2/ef /login /page" + chunks(0, "a")))
                .startsWith("200 unfinished", "200 unfinished", "200 done", "200 page");
        assertThat(folder.resolve("pages")).isNotEmptyDirectory();

        assertThat(run(Jvm.classPath(), "/chunk/1/cd /session /page /page" + chunks(1, "b")))
                .startsWith("200 complete", "200 true true", "200 page", "200 page");
        assertThat(folder.resolve("files/a.txt")).hasContent("abcdef");
        for (int number = 1; number <= 5; number++) {
            assertThat(folder.resolve("files/" + number + ".txt")).hasContent("ab");
        }
    }
}
