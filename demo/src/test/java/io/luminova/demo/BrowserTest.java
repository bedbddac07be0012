package io.luminova.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.demo.post.Post;
import io.luminova.demo.post.PostDraft;
import io.luminova.demo.testing.Browser;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;

@Tag("servers")
class BrowserTest extends RunningBlog {
    private static final String TITLE = "<b>Crème brûlée</b> & \"friends\" 🍮";
    private static final String CONTENT = "\nText stays text: <script>document.title = 'run'</script>\n\nÀ bientôt 👋";
    private static final String MARKUP = "\"><img src=x>&lt;";
    private static final String NO_SLUG = "“" + MARKUP + "” cannot be a short link. Use a-z, 0-9, - and _.";
    private static final String TAKEN = "Another post has this short link.";

    @TempDir
    Path downloads;

    @Test
    void theAdminSignsInPublishesEditsAndDeletes() throws Exception {
        try (Browser browser = new Browser(downloads)) {
            browser.get(site);
            browser.assertFitsEveryScreen("empty");
            browser.find(".empty .button").click();
            browser.type("#password", PASSWORD);
            browser.assertFitsEveryScreen("login");
            browser.find("main button").click();
            browser.find(".heading .button").click();

            browser.type("#content", CONTENT);
            browser.find("#save").click();
            assertThat(browser.find("#title-error").getText()).isEqualTo("Post title is required.");
            assertThat(browser.find("#content").getDomProperty("value")).isEqualTo(CONTENT);
            browser.assertFitsEveryScreen("invalid");

            browser.type("#title", TITLE);
            browser.find("#save").click();
            assertThat(browser.find(".notice").getText()).isEqualTo("The post is published.");
            browser.assertFitsEveryScreen("admin");
            browser.find(".rows .title").click();
            assertThat(browser.find("article h1").getText()).isEqualTo(TITLE);
            assertThat(browser.find(".content").getDomProperty("textContent")).isEqualTo(CONTENT);
            assertThat(browser.getTitle()).isEqualTo(TITLE);
            browser.assertFitsEveryScreen("post");

            browser.get(site + "/admin");
            browser.find(".rows .button").click();
            assertThat(browser.find("#title").getDomProperty("value")).isEqualTo(TITLE);
            browser.type("#title", "W".repeat(255));
            browser.assertFitsEveryScreen("edit");
            browser.find("#save").click();
            browser.find(".rows .title").click();
            assertThat(browser.find("article h1").getText()).isEqualTo("W".repeat(255));
            browser.assertFitsEveryScreen("long-title");

            browser.get(site + "/admin");
            browser.find(".rows .button").click();
            browser.find("#delete").click();
            browser.switchTo().alert().accept();
            assertThat(browser.find(".notice").getText()).isEqualTo("The post is deleted.");
            assertThat(posts.list(1)).isEmpty();

            browser.find("header button").click();
            browser.find(".empty");
            browser.get(site + "/admin");
            assertThat(browser.getCurrentUrl()).endsWith("/admin/login");
        }
    }

    @Test
    void theEditorShowsErrorsWhileTheAdminTypes() throws Exception {
        Post other = posts.create(new PostDraft("Other", "Text", "taken"));
        try (Browser browser = new Browser(downloads)) {
            signInAndOpen(browser, "/admin/posts/new");

            browser.find("#slug").sendKeys("taken");
            awaitErrors(browser, TAKEN);
            browser.assertFitsEveryScreen("live");
            browser.type("#title", " ");
            awaitErrors(browser, "Post title is required.", TAKEN);
            browser.type("#title", TITLE);
            browser.type("#slug", MARKUP);
            awaitErrors(browser, NO_SLUG);
            assertThat(browser.find("#slug.invalid").getDomProperty("value")).isEqualTo(MARKUP);

            browser.type("#content", CONTENT);
            browser.type("#slug", "free");
            awaitErrors(browser);
            assertThat(posts.list(2)).containsExactly(other);
            browser.find("#save").click();
            browser.find(".notice");
            assertThat(posts.show(posts.idOf("free")).title()).isEqualTo(TITLE);

            // A post may keep its own short link, and an error that came with the page goes like any other.
            browser.get(site + "/admin/posts/" + other.id());
            browser.executeScript("editor.slug.value = 'free'; editor.submit()");
            awaitErrors(browser, TAKEN);
            await().until(() -> "complete".equals(browser.executeScript("return document.readyState")));
            browser.type("#slug", "taken");
            awaitErrors(browser);
        }
    }

    @Test
    void theEditorWorksWithoutJavaScript() {
        posts.create(new PostDraft("Other", "Text", "taken"));
        Post own = posts.create(new PostDraft("Own", "Text", "own"));
        try (Browser browser = new Browser(downloads)) {
            browser.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", true));
            browser.get("data:text/html,<title>off</title><script>document.title = 'on'</script>");
            assertThat(browser.getTitle()).isEqualTo("off");
            signInAndOpen(browser, "/admin/posts/" + own.id());

            browser.type("#title", TITLE);
            browser.type("#content", "</textarea>" + CONTENT);
            browser.type("#slug", MARKUP);
            browser.find("#save").click();
            awaitErrors(browser, NO_SLUG);
            assertThat(browser.find("h1").getText()).isEqualTo("Edit post");
            assertThat(browser.find("#slug.invalid").getDomProperty("value")).isEqualTo(MARKUP);
            assertThat(browser.find("#content").getDomProperty("value")).isEqualTo("</textarea>" + CONTENT);

            browser.type("#slug", "taken");
            browser.find("#save").click();
            awaitErrors(browser, TAKEN);
            assertThat(posts.show(own.id())).isEqualTo(own);

            browser.type("#slug", "own");
            browser.find("#save").click();
            assertThat(browser.find(".notice").getText()).isEqualTo("The changes are saved.");
            assertThat(posts.list(3)).extracting(Post::title).containsExactly(TITLE, "Other");
        }
    }

    private void signInAndOpen(Browser browser, String path) {
        browser.get(site + "/admin");
        browser.type("#password", PASSWORD);
        browser.find("main button").click();
        browser.find(".heading");
        browser.get(site + path);
    }

    /** Waits across a page load. Markup that had become elements would be missing from the text. */
    private static void awaitErrors(Browser browser, String... messages) {
        await().atMost(Duration.ofMinutes(1))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(() -> assertThat(browser.executeScript(
                                "return [...document.querySelectorAll('.error')].map(error => error.textContent)"))
                        .isEqualTo(List.of(messages)));
    }

    @Test
    void aReaderPagesThroughTheBlog() throws Exception {
        for (int i = 1; i <= 8; i++) {
            posts.create(new PostDraft("Note " + i, "An older post."));
        }
        posts.create(new PostDraft(
                "One machine or several",
                "Start with a file and a folder. One profile moves the blog to PostgreSQL, Redis and a bucket."));
        posts.create(new PostDraft(
                "Rules are strings",
                "required|string|max:255 checks the form, the API and the command line, and is written once."));
        posts.create(new PostDraft(
                "Hello, Luminova 👋",
                "Routes with typed placeholders, middleware and scoped error pages, beside your Spring controllers."));

        try (Browser browser = new Browser(downloads)) {
            browser.get(site);
            browser.assertFitsEveryScreen("home");
            browser.find("[rel=next]").click();
            browser.find("[rel=prev]");
            browser.assertFitsEveryScreen("last-page");
            browser.find("article a").click();
            assertThat(browser.find("article h1").getText()).isEqualTo("Note 1");

            browser.get(site + "/nowhere");
            browser.assertFitsEveryScreen("missing");
        }
    }

    @Test
    void swaggerUiCallsTheApi() throws Exception {
        try (Browser browser = new Browser(downloads)) {
            browser.get(site);
            browser.findElement(By.linkText("API")).click();
            browser.find(".auth-wrapper .authorize").click();
            browser.type(".modal-ux input", TOKEN);
            browser.find(".modal-ux .authorize").click();
            browser.find(".modal-ux .btn-done").click();

            browser.find(".opblock-post [data-path='/api/v1/posts']").click();
            browser.find(".try-out__btn").click();
            browser.type(".body-param__text", "{\"title\": \"From Swagger UI\", \"content\": \"Text\"}");
            browser.find(".execute").click();

            assertThat(browser.find(".live-responses-table tbody .response-col_status")
                            .getText())
                    .isEqualTo("201");
            assertThat(posts.list(2)).extracting(Post::title).containsExactly("From Swagger UI");
        }
    }
}
