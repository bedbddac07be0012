package io.luminova.starter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringBootVersion;

class DocsTest {
    @TempDir
    Path root;

    @Test
    void everyJavaExampleIsAnExcerptOfATestOrTheDemo() throws IOException {
        assertThat(Manual.OF_THIS_PROJECT.pages())
                .anyMatch(page -> !page.blocks("java").isEmpty());
        assertThat(Manual.OF_THIS_PROJECT.untestedExamples()).isEmpty();
    }

    @Test
    void theBracesOfEveryExamplePairUp() throws IOException {
        assertThat(Manual.OF_THIS_PROJECT.unbalancedExamples()).isEmpty();
    }

    @Test
    void theReadmeAndGettingStartedNameTheSameStarter() {
        assertThat(firstXmlOf(Manual.GETTING_STARTED))
                .containsIgnoringWhitespaces(firstXmlOf(Manual.README))
                .contains("<version>" + SpringBootVersion.getVersion() + "</version>");
    }

    private static String firstXmlOf(String page) {
        return Manual.OF_THIS_PROJECT.page(page).blocks("xml").get(0).code().text();
    }

    @Test
    void aBraceThatIsLeftOpenOrClosesNothingIsReported() throws IOException {
        write("docs/a.md", """
                ```java
                void open() { // }
                    print("}", '}');
                ```
                ```java
                }
                void reversed() {
                ```
                ```java
                void whole() { /* { */
                    print("\\"{", '{', '"', \"""
                        { "
                        \""");
                }
                ```
                """);

        assertThat(new Manual(root).unbalancedExamples())
                .containsExactly(
                        "docs/a.md:2 starts an example whose braces do not pair up",
                        "docs/a.md:6 starts an example whose braces do not pair up");
    }

    @Test
    void everyRelativeLinkAndAnchorResolves() throws IOException {
        assertThat(Manual.OF_THIS_PROJECT.brokenLinks()).isEmpty();
    }

    @Test
    void anExampleThatDriftedIsReportedWithItsNearestSource() throws IOException {
        write("library/src/test/java/A.java", "class A {\n    theFirst();\n    two();\n    three();\n}");
        write("library/src/main/java/B.java", "untested();");
        write("demo/src/main/java/C.java", "shown();");
        write("docs/a.md", """
                ```java
                import a.B;

                theFirst();
                  two();
                ```
                ```java
                shown();
                ```
                ```java
                theFirst();
                three();
                ```
                - In a list:
                  ```java
                  untested();
                  ```
                """);

        assertThat(new Manual(root).untestedExamples()).containsExactly("""
                docs/a.md:12 is no excerpt of a test or the demo: three();
                  The nearest source is library/src/test/java/A.java:3: two();""", """
                docs/a.md:16 is no excerpt of a test or the demo: untested();
                  No source has any of its lines.""");
    }

    @Test
    void aMissingFileOrAnchorIsReported() throws IOException {
        write("docs/a b.md", "# The `@Route`, again\n## Twice\n## Twice\n[up](../README.md) [here](#twice-2)");
        write("README.md", """
                [fine](docs/a%20b.md#the-route-again) [fine](docs/a%20b.md#twice-1) [away](https://example.com/x)
                `[code](none.md)` [gone](docs/gone.md)

                <img src="gone.png">
                """);

        assertThat(new Manual(root).brokenLinks())
                .containsExactly(
                        "README.md:2 links to docs/gone.md, but the project has no such file",
                        "README.md:4 links to gone.png, but the project has no such file",
                        "docs/a b.md:4 links to #twice-2, but that page has only the anchors [the-route-again, twice, twice-1]");
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        Files.writeString(root.resolve(path), text);
    }
}
