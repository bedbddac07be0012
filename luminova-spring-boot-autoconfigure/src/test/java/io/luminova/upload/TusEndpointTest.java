package io.luminova.upload;

import static io.luminova.acceptance.upload.Samples.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.imageio.IIOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.HttpStatus;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.authorization.AuthorizationDeniedException;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.server.ResponseStatusException;

/** What an application adds to tus: its check, its names, and the way from an address to the file. */
class TusEndpointTest {
    @ResponseStatus(code = HttpStatus.FORBIDDEN, reason = "Over quota.")
    static class OverQuotaException extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    @TempDir
    Path folder;

    private Uploader uploader;
    private final List<UploadResult> told = new ArrayList<>();

    @BeforeEach
    void open() {
        uploader = new Uploader(
                new LocalUploadStore(false),
                new MimeTypes(),
                UploadSettings.of(UploadConfig.builder().uploadPath(folder).build()));
    }

    @AfterEach
    void close() {
        uploader.close();
    }

    private TusEndpoint tus(UploadConfig.Builder options) {
        return uploader.tus(options.build()).onStored((file, metadata) -> told.add(file));
    }

    private TusEndpoint tus() {
        return tus(UploadConfig.builder());
    }

    private static MockHttpServletRequest request(String user, String method, String path) {
        MockHttpServletRequest request = new MockHttpServletRequest(method, path);
        request.setUserPrincipal(user == null ? null : () -> user);
        request.addHeader("Tus-Resumable", "1.0.0");
        return request;
    }

    private static String create(TusEndpoint tus, String user, int length) {
        MockHttpServletRequest request = request(user, "POST", "/api/tus");
        request.addHeader("Upload-Length", length);
        request.addHeader("Upload-Metadata", "filename " + Base64.getEncoder().encodeToString(text("a.txt")));
        MockHttpServletResponse response = new MockHttpServletResponse();
        tus.handle(request, response);
        return response.getHeader("Location");
    }

    /** The status, and the offset or the error's message. */
    private static String answer(TusEndpoint tus, MockHttpServletRequest request) {
        MockHttpServletResponse response = new MockHttpServletResponse();
        try {
            tus.handle(request, response);
            return response.getStatus() + " " + response.getHeader("Upload-Offset");
        } catch (UploadException e) {
            return e.getStatusCode().value() + " " + e.getMessage();
        }
    }

    private static String patch(TusEndpoint tus, String address, int offset, String body) {
        MockHttpServletRequest request = request("ann", "PATCH", address);
        request.addHeader("Upload-Offset", offset);
        request.setContentType("application/offset+octet-stream");
        request.setContent(text(body));
        return answer(tus, request);
    }

    private static Optional<UploadResult> stored(TusEndpoint tus, String address, String user) {
        return tus.stored(address, request(user, "POST", "/form"));
    }

    @Test
    void theCheckReadsTheWholeFileBeforeItHasItsName() throws IOException {
        List<Object> seen = new ArrayList<>();
        TusEndpoint tus = tus().check((file, metadata) -> seen.addAll(List.of(
                file.getTemp(),
                file.getName(),
                new String(file.getContent(), UTF_8),
                metadata.get("filename"),
                uploader.list())));
        String address = create(tus, "ann", 4);

        patch(tus, address, 0, "ab");
        assertThat(patch(tus, address, 2, "cd")).isEqualTo("204 4");

        assertThat((Path) seen.remove(0)).doesNotExist();
        assertThat(seen).containsExactly("a.txt", "abcd", "a.txt", List.of());
        assertThat(Files.readString(folder.resolve("a.txt"))).isEqualTo("abcd");
    }

    private static TusEndpoint.Check throwing(Exception refusal) {
        return (file, metadata) -> {
            throw refusal;
        };
    }

    static Stream<Arguments> refusals() {
        TusEndpoint.Check marking = (file, metadata) -> file.setMessage("A virus.", UploadedFile.UPLOAD_ERR_EXTENSION);
        return Stream.of(
                arguments(throwing(new ResponseStatusException(HttpStatus.BAD_REQUEST, "No.")), "400 No."),
                arguments(throwing(new ResponseStatusException(HttpStatus.CONFLICT, "Taken.")), "422 Taken."),
                arguments(throwing(new OverQuotaException()), "403 Over quota."),
                arguments(throwing(new IllegalArgumentException("internal")), "422 a.txt was refused."),
                arguments(throwing(new IIOException("internal")), "422 a.txt was refused."),
                arguments(throwing(new AuthorizationDeniedException("internal")), "403 a.txt was refused."),
                arguments(marking, "415 A virus."));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void aRefusedFileReplacesNothingAndIsDropped(TusEndpoint.Check check, String answer) throws IOException {
        Path good = Files.writeString(folder.resolve("a.txt"), "good");
        TusEndpoint tus = tus().check(check);
        String address = create(tus, "ann", 3);

        assertThat(patch(tus, address, 0, "bad")).isEqualTo(answer);

        assertThat(good).hasContent("good");
        assertThat(told).isEmpty();
        assertThat(folder.resolve(".luminova/parts")).isEmptyDirectory();
        assertThat(answer(tus, request("ann", "HEAD", address))).startsWith("410");
        assertThat(stored(tus, address, "ann")).isEmpty();
    }

    static Stream<Exception> outages() {
        return Stream.of(
                new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE),
                new ConnectException("internal"),
                new IllegalStateException(new IOException("internal")));
    }

    @ParameterizedTest
    @MethodSource("outages")
    void aCheckThatIsUnavailableKeepsTheBytesAndRunsAgain(Exception outage) {
        TusEndpoint down = tus().check(throwing(outage));
        String address = create(down, "ann", 3);

        assertThat(patch(down, address, 0, "abc")).isEqualTo("503 a.txt could not be checked.");
        assertThat(uploader.list()).isEmpty();
        assertThat(patch(tus(), address, 2, "c")).isEqualTo("204 3");
        assertThat(folder.resolve("a.txt")).hasContent("abc");
    }

    @Test
    void aCheckCannotRenameItsFile() {
        TusEndpoint tus = tus().check((file, metadata) -> file.setName("b.txt"));
        String address = create(tus, "ann", 1);

        assertThatIllegalStateException()
                .isThrownBy(() -> patch(tus, address, 0, "a"))
                .withMessageContaining("naming");
    }

    @Test
    void aRetryUnderRandomNamesStoresOneFile() {
        AtomicInteger calls = new AtomicInteger();
        TusEndpoint tus = tus(UploadConfig.builder().naming(Naming.RANDOM)).onStored((file, metadata) -> {
            told.add(file);
            if (calls.getAndIncrement() == 0) {
                throw new IllegalStateException();
            }
        });
        String address = create(tus, "ann", 3);

        assertThatIllegalStateException().isThrownBy(() -> patch(tus, address, 0, "abc"));
        assertThat(patch(tus, address, 2, "c")).isEqualTo("204 3");

        assertThat(uploader.list()).hasSize(1);
        String name = uploader.list().get(0).name();
        assertThat(name).matches("[0-9a-f]{32}\\.txt");
        assertThat(told).extracting(UploadResult::name).containsExactly(name, name);
    }

    @Test
    void theApplicationsNameBeatsARandomOne() {
        TusEndpoint tus = tus(UploadConfig.builder().naming(Naming.RANDOM)).naming(metadata -> "mine.txt");

        patch(tus, create(tus, "ann", 1), 0, "a");

        assertThat(told.get(0).name() + " " + told.get(0).clientName()).isEqualTo("mine.txt a.txt");
    }

    @Test
    void anAddressLeadsItsPrincipalToTheFile() {
        TusEndpoint tus = tus(UploadConfig.builder().naming(Naming.RANDOM));
        String address = create(tus, "ann", 2);
        patch(tus, address, 0, "a");
        assertThat(stored(tus, address, "ann")).isEmpty();
        patch(tus, address, 1, "b");

        for (String spelling : List.of(address, "https://shop.example:8443/proxy/app" + address + "?a=/b#c")) {
            UploadResult file = stored(tus, spelling, "ann").orElseThrow();
            assertThat(file).usingRecursiveComparison().isEqualTo(told.get(0));
            assertThat(file.clientName()).isEqualTo("a.txt");
        }
        assertThat(stored(tus, address, "bob")).isEmpty();
        assertThat(stored(tus, address, null)).isEmpty();
        assertThat(stored(tus(UploadConfig.builder().allowedTypes("png")), address, "ann"))
                .isEmpty();
        for (String other : new String[] {null, "", "%", "/api/tus", address.replace("api", "other"), address + "0"}) {
            assertThat(stored(tus, other, "ann")).as(other).isEmpty();
        }
        uploader.delete(told.get(0).name());
        assertThat(stored(tus, address, "ann")).isEmpty();
    }

    @Test
    void anAddressDoesNotLeadToAnotherUsersFileOfTheSameName() {
        String address = create(tus(), "ann", 3);
        patch(tus(), address, 0, "ann");

        uploader.upload(UploadedFile.of("a.txt", text("bob"))).orThrow();

        assertThat(stored(tus(), address, "ann")).isEmpty();
    }

    @Test
    void anEmptyFileIsCheckedAndStoredWithItsCreation() {
        List<Long> checked = new ArrayList<>();
        TusEndpoint tus =
                tus(UploadConfig.builder().allowEmpty(true)).check((file, metadata) -> checked.add(file.getSize()));

        String address = create(tus, null, 0);

        assertThat(folder.resolve("a.txt")).isEmptyFile();
        assertThat(answer(tus, request(null, "HEAD", address))).isEqualTo("200 0");
        assertThat(patch(tus, address, 0, "")).isEqualTo("204 0");
        assertThat(patch(tus, address, 0, "a")).startsWith("413");
        assertThat(stored(tus, address, null)).isPresent();
        assertThat(checked).containsExactly(0L);
        assertThat(told).hasSize(1);
    }
}
