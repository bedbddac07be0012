package io.luminova.starter;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.IdGenerator;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** A Markdown file, read as GitHub shows it. */
record Page(Path file, Node document) {
    private static final Parser PARSER = Parser.builder()
            .extensions(List.of(TablesExtension.create()))
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .build();

    /** Some text of the page, and the number of the line where it starts. */
    record Passage(int line, String text) {}

    /** A fenced block of code. */
    record Block(String language, Passage code) {
        private static final Pattern FILE_NAME = Pattern.compile("(?://|#|<!--) (pom\\.xml|src/[\\w/.-]+)(?: -->)?\n");

        /** Where a reader saves the block, if its first line is a comment that says so. */
        Optional<String> fileName() {
            Matcher name = FILE_NAME.matcher(code.text());
            return name.lookingAt() ? Optional.of(name.group(1)) : Optional.empty();
        }

        /** Saves the block under its {@link #fileName}, if it has one. */
        void saveIn(Path project) throws IOException {
            Optional<Path> target = fileName().map(project::resolve);
            if (target.isPresent()) {
                Files.createDirectories(target.get().getParent());
                Files.writeString(target.get(), code.text());
            }
        }
    }

    static Page read(Path file) {
        try {
            return new Page(file, PARSER.parse(Files.readString(file)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Block> blocks() {
        return below(document)
                .filter(FencedCodeBlock.class::isInstance)
                .map(FencedCodeBlock.class::cast)
                .map(block -> new Block(
                        block.getInfo().split("\\s", 2)[0].toLowerCase(Locale.ROOT),
                        new Passage(line(block) + 1, block.getLiteral())))
                .toList();
    }

    List<Block> blocks(String language) {
        return blocks().stream()
                .filter(block -> block.language().equals(language))
                .toList();
    }

    List<Passage> links() {
        List<Passage> links = new ArrayList<>();
        below(document).forEach(node -> {
            if (node instanceof Link link) {
                links.add(new Passage(line(node), link.getDestination()));
            } else if (node instanceof Image image) {
                links.add(new Passage(line(node), image.getDestination()));
            }
            attributes(node, "href|src").forEach(target -> links.add(new Passage(line(node), target)));
        });
        return links;
    }

    Set<String> anchors() {
        IdGenerator ids = IdGenerator.builder().build();
        Set<String> anchors = new HashSet<>();
        below(document).forEach(node -> {
            if (node instanceof Heading) {
                anchors.add(ids.generateId(
                        String.join("", below(node).map(Page::words).toList())));
            }
            anchors.addAll(attributes(node, "id|name"));
        });
        return anchors;
    }

    private static String words(Node node) {
        return node instanceof Text text ? text.getLiteral() : node instanceof Code code ? code.getLiteral() : "";
    }

    private static List<String> attributes(Node node, String names) {
        String html = node instanceof HtmlBlock block
                ? block.getLiteral()
                : node instanceof HtmlInline inline ? inline.getLiteral() : "";
        Matcher found = Pattern.compile("\\s(?:" + names + ")=[\"']([^\"']*)").matcher(html);
        return found.results().map(result -> result.group(1)).toList();
    }

    private static int line(Node node) {
        return node.getSourceSpans().get(0).getLineIndex() + 1;
    }

    private static Stream<Node> below(Node parent) {
        return Stream.iterate(parent.getFirstChild(), child -> child != null, Node::getNext)
                .flatMap(child -> Stream.concat(Stream.of(child), below(child)));
    }
}
