package io.luminova.demo.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The Chromium on the PATH, headless, and able to reach only loopback. */
public final class Browser extends ChromeDriver implements AutoCloseable {
    public Browser(Path downloads) {
        super(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Program.find("chromedriver").toFile())
                        .build(),
                options(downloads));
        manage().timeouts().implicitlyWait(Duration.ofMinutes(1));
    }

    private static ChromeOptions options(Path downloads) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Program.find("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()))
                .addArguments(
                        "--headless",
                        "--hide-scrollbars",
                        "--window-size=1000,900",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        return Program.AS_ROOT ? options.addArguments("--no-sandbox") : options;
    }

    /** Waits until the element is there. */
    public WebElement find(String selector) {
        return findElement(By.cssSelector(selector));
    }

    /** Replaces a field's text. ChromeDriver's own typing knows no emoji. */
    public void type(String selector, String text) {
        executeScript("arguments[0].focus(); arguments[0].select()", find(selector));
        executeCdpCommand("Input.insertText", Map.of("text", text));
    }

    /** Fails if the page scrolls sideways on a phone or a desktop, and saves both views in target/screenshots. */
    public void assertFitsEveryScreen(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        for (int width : new int[] {360, 1000}) {
            executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", width, "height", 680, "deviceScaleFactor", 1, "mobile", false));
            Files.write(folder.resolve(name + "-" + width + ".png"), getScreenshotAs(OutputType.BYTES));
            assertThat(executeScript(
                            "const page = document.documentElement; return page.scrollWidth - page.clientWidth"))
                    .as("overflow of %s at %d pixels", name, width)
                    .isEqualTo(0L);
        }
    }

    @Override
    public void close() {
        quit();
    }
}
