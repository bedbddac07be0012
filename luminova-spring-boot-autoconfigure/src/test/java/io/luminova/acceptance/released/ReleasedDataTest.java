package io.luminova.acceptance.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CliSession;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.Jvm;
import io.luminova.testing.StarterClassPath;
import io.luminova.testing.UnsecuredAutoConfiguration;
import io.luminova.testing.Wire;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Principal;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.cache.Cache;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.context.annotation.Bean;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.util.Assert;
import org.springframework.util.DigestUtils;

/**
 * One application, run first on the jar of a release and then on these classes. The property names the folder that
 * {@code .ci/build-releases} fills.
 */
@EnabledIfSystemProperty(named = "released.jars", matches = ".+")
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

    /** Is also its own client, and keeps the address of each upload in a file between its runs. */
    @UnsecuredAutoConfiguration
    static class TusApp {
        private static final String TUS = "Tus-Resumable: 1.0.0";
        private static final String BYTES = "Content-Type: application/offset+octet-stream";

        /** Each upload is to become "abcdef". These are its name, and the parts that the release gets. */
        private static final Map<String, List<String>> UPLOADS = new TreeMap<>(Map.of(
                "begun.txt", List.of("ab", "c"),
                "created.txt", List.of(),
                "owned.txt", List.of("a"),
                "untold.txt", List.of("abcdef")));

        @Route(value = "/tus/(:optional)", methods = Verb.ANY)
        void tus(Uploader uploader, HttpServletRequest sent, HttpServletResponse response) {
            String user = sent.getHeader("User");
            HttpServletRequest request = new HttpServletRequestWrapper(sent) {
                @Override
                public Principal getUserPrincipal() {
                    return user.equals("nobody") ? null : () -> user;
                }
            };
            uploader.tus()
                    .onStored((file, metadata) -> {
                        Assert.state(!Boolean.getBoolean("begin"), "The listener fails, so the upload stays open");
                        response.setHeader("Stored", file.name() + " from " + metadata.get("filename"));
                    })
                    .handle(request, response);
        }

        public static void main(String[] arguments) {
            Jvm.serve(
                    TusApp.class,
                    wire -> UPLOADS.keySet().stream()
                            .flatMap(name -> exchange(wire, name).stream())
                            .toList());
        }

        private static List<Wire.Reply> exchange(Wire wire, String name) {
            Path address = Path.of(System.getProperty("addresses"), name);
            String user = "User: " + (name.equals("owned.txt") ? "ann" : "nobody");
            try {
                return Boolean.getBoolean("begin")
                        ? begin(wire, name, user, address)
                        : resume(wire, user, Files.readString(address));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private static List<Wire.Reply> begin(Wire wire, String name, String user, Path address) throws IOException {
            String metadata = "Upload-Metadata: filename " + Base64.getEncoder().encodeToString(name.getBytes(UTF_8));
            String location = wire.send("POST /tus", TUS, user, "Upload-Length: 6", metadata)
                    .header("Location");
            Files.writeString(address, location);
            int offset = 0;
            for (String part : UPLOADS.get(name)) {
                wire.sendBody("PATCH " + location, part, TUS, user, BYTES, "Upload-Offset: " + offset);
                offset += part.length();
            }
            return List.of(showing("Upload-Offset", wire.send("HEAD " + location, TUS, user)));
        }

        private static List<Wire.Reply> resume(Wire wire, String user, String location) {
            Wire.Reply head = showing("Upload-Offset", wire.send("HEAD " + location, TUS, user));
            if (head.status() != 200) {
                return List.of(head);
            }
            String rest = "abcdef".substring(Integer.parseInt(head.body()));
            Wire.Reply patch =
                    wire.sendBody("PATCH " + location, rest, TUS, user, BYTES, "Upload-Offset: " + head.body());
            return List.of(head, showing("Stored", patch));
        }

        private static Wire.Reply showing(String header, Wire.Reply reply) {
            return new Wire.Reply(reply.status(), reply.headers(), String.valueOf(reply.header(header)));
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

    private List<String> runTus(List<String> classPath, boolean begin) throws Exception {
        return Jvm.run(
                classPath,
                TusApp.class,
                "-Dbegin=" + begin,
                "-Daddresses=" + Files.createDirectories(folder.resolve("addresses")),
                "-Dluminova.upload.upload-path=" + folder.resolve("files"));
    }

    static List<String> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of(System.getProperty("released.jars")))) {
            return folders.map(release -> release.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    static List<String> releasesWithTus() throws IOException {
        return releases().stream().filter(release -> !release.equals("0.1.0")).toList();
    }

    private static List<String> classPathOf(String release) {
        Path jar = Path.of(System.getProperty("released.jars"), release, "library.jar");
        List<String> entries = Jvm.classPath().stream()
                .map(entry ->
                        Path.of(entry).toAbsolutePath().equals(StarterClassPath.library()) ? jar.toString() : entry)
                .toList();
        assertThat(jar).isRegularFile();
        assertThat(entries).contains(jar.toString());
        return entries;
    }

    @ParameterizedTest
    @MethodSource("releasesWithTus")
    void aTusUploadThatAReleaseBeganGoesOnWhereItStopped(String release) throws Exception {
        assertThat(runTus(classPathOf(release), true)).containsExactly("200 3", "200 0", "200 1", "200 5");

        assertThat(runTus(Jvm.classPath(), false))
                .containsExactly(
                        "200 3",
                        "204 begun.txt from begun.txt",
                        "200 0",
                        "204 created.txt from created.txt",
                        "200 1",
                        "204 owned.txt from owned.txt",
                        "200 5",
                        "204 untold.txt from untold.txt");
        for (String name : TusApp.UPLOADS.keySet()) {
            assertThat(folder.resolve("files").resolve(name)).hasContent("abcdef");
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void whatAReleaseStoredOpensWhole(String release) throws Exception {
        assertThat(run(classPathOf(release), "/chunk/0/ab /chunk/2/ef /login /page" + chunks(0, "a")))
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
