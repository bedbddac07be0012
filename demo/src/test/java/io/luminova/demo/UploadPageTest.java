package io.luminova.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.demo.testing.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

@Tag("servers")
class UploadPageTest extends RunningBlog {
    @TempDir
    Path scratch;

    private Browser browser;

    @BeforeEach
    void openThePage() {
        browser = new Browser(scratch.resolve("downloads"));
        browser.get(site + "/uploads");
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

        assertThat(browser.find("#queue .dz-complete small").getText()).isEqualTo(name + " was stored.");
        assertThat(browser.find("#queue progress").getDomProperty("value")).isEqualTo("100");
        assertThat(
                        browser.executeScript(
                                "return performance.getEntriesByType('resource').filter(e => e.initiatorType === 'xmlhttprequest').length"))
                .isEqualTo(30L);
        assertThat(DATA.resolve("uploads").resolve(name)).doesNotExist();
        WebElement row = browser.findElement(By.xpath("//tr[contains(., '30 MB;')]"));
        assertThat(row.getText()).contains(name, "30.0 MB");
        browser.assertFitsEveryScreen("uploads");

        row.findElement(By.tagName("button")).click();
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() ->
                        assertThat(scratch.resolve("downloads").resolve(name)).hasDigest("SHA-256", checksum));
    }

    @Test
    void aWrongTokenAndARefusedFileAreExplained() throws IOException {
        unlock("wrong");
        assertThat(browser.find("#problem:not(:empty)").getText()).isEqualTo("The token is wrong.");
        assertThat(browser.find("#files").isDisplayed()).isFalse();

        unlock(TOKEN);
        choose("<b>empty.txt", new byte[0]);
        assertThat(browser.find("#queue .dz-error small").getText()).contains("<b>empty.txt", "is empty");
    }

    private void unlock(String token) {
        browser.find("#token").clear();
        browser.find("#token").sendKeys(token, Keys.ENTER);
    }

    private void choose(String name, byte[] content) throws IOException {
        browser.find("#files:not([hidden])");
        browser.find("input[type=file]")
                .sendKeys(Files.write(scratch.resolve(name), content).toString());
    }
}
