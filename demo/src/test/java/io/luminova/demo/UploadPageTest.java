package io.luminova.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

@Tag("servers")
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@DirtiesContext
class UploadPageTest {
    private static final String TOKEN = UUID.randomUUID().toString();

    @TempDir
    static Path data;

    @TempDir
    Path scratch;

    @LocalServerPort
    int port;

    private ChromeDriver browser;

    @DynamicPropertySource
    static void settings(DynamicPropertyRegistry properties) {
        properties.add("demo.data", data::toString);
        properties.add("demo.token", () -> TOKEN);
    }

    @BeforeEach
    void openThePage() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                scratch.resolve("downloads").toString()))
                .addArguments(
                        "--headless",
                        "--window-size=1000,900",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        browser.manage().timeouts().implicitlyWait(Duration.ofMinutes(1));
        browser.get("http://127.0.0.1:" + port + "/uploads");
    }

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void thirtyMegabytesGoUpInChunksAndComeBackIntact() throws Exception {
        byte[] content = new byte[30 << 20];
        new Random(30).nextBytes(content);
        byte[] checksum = MessageDigest.getInstance("SHA-256").digest(content);
        String name = "30 MB; 100% #1.dat";
        unlock(TOKEN);

        choose(name, content);

        assertThat(find("#queue .dz-complete small").getText()).isEqualTo(name + " was stored.");
        assertThat(find("#queue progress").getDomProperty("value")).isEqualTo("100");
        assertThat(
                        browser.executeScript(
                                "return performance.getEntriesByType('resource').filter(e => e.initiatorType === 'xmlhttprequest').length"))
                .isEqualTo(30L);
        assertThat(data.resolve("uploads").resolve(name)).hasDigest("SHA-256", checksum);
        assertThat(find("#stored tbody tr").getText()).contains(name, "30.0 MB");
        Files.write(Path.of("target", "uploads.png"), browser.getScreenshotAs(OutputType.BYTES));

        find("#stored button").click();
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() ->
                        assertThat(scratch.resolve("downloads").resolve(name)).hasDigest("SHA-256", checksum));
    }

    @Test
    void aWrongTokenAndARefusedFileAreExplained() throws IOException {
        unlock("wrong");
        assertThat(find("#problem:not(:empty)").getText()).isEqualTo("The token is wrong.");
        assertThat(find("#files").isDisplayed()).isFalse();

        unlock(TOKEN);
        choose("<b>empty.txt", new byte[0]);
        assertThat(find("#queue .dz-error small").getText()).contains("<b>empty.txt", "is empty");
    }

    private void unlock(String token) {
        find("#token").clear();
        find("#token").sendKeys(token, Keys.ENTER);
    }

    private void choose(String name, byte[] content) throws IOException {
        find("#files:not([hidden])");
        find("input[type=file]")
                .sendKeys(Files.write(scratch.resolve(name), content).toString());
    }

    /** Waits until the element is there. */
    private WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static File onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(directory -> Stream.of(names).map(name -> new File(directory, name)))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(names[0] + " is not on the PATH"));
    }
}
