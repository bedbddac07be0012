package io.luminova.starter;

import io.luminova.starter.Listing.Match;
import io.luminova.starter.Page.Block;
import io.luminova.starter.Page.Passage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** The Markdown files at the top of a checkout and under {@code docs/}, and what is wrong with them. */
record Manual(Path root) {
    /** Maven runs a module's tests in its folder. */
    static final Manual OF_THIS_PROJECT =
            new Manual(Path.of("..").toAbsolutePath().normalize());

    static final String README = "README.md";
    static final String GETTING_STARTED = "docs/getting-started.md";

    Page page(String path) {
        return Page.read(root.resolve(path));
    }

    List<Page> pages() throws IOException {
        try (Stream<Path> top = Files.list(root)) {
            return Stream.concat(
                            top.filter(file -> file.toString().endsWith(".md")).sorted(),
                            files(root.resolve("docs"), ".md").stream())
                    .map(Page::read)
                    .toList();
        }
    }

    List<String> unbalancedExamples() throws IOException {
        List<String> faults = new ArrayList<>();
        for (Page page : pages()) {
            for (Block block : page.blocks()) {
                if (List.of("java", "kotlin").contains(block.language())
                        && !Braces.balance(block.code().text())) {
                    faults.add(at(page.file(), block.code()) + " starts an example whose braces do not pair up");
                }
            }
        }
        return faults;
    }

    List<String> untestedExamples() throws IOException {
        List<Listing> sources = sources();
        List<String> faults = new ArrayList<>();
        for (Page page : pages()) {
            for (Block block : page.blocks("java")) {
                if (isBuiltFromItsPage(page, block)) {
                    continue;
                }
                Listing example = Listing.of(page.file(), block.code());
                Match nearest = sources.stream()
                        .map(source -> source.closestTo(example))
                        .max(Comparator.comparingInt(Match::shared))
                        .orElseThrow();
                if (nearest.firstDifference() >= 0) {
                    faults.add(describe(nearest));
                }
            }
        }
        return faults;
    }

    /** ExamplesTest and GettingStartedIT compile and run the whole files of these two pages. */
    private boolean isBuiltFromItsPage(Page page, Block block) {
        return block.fileName().isPresent()
                && Stream.of(README, GETTING_STARTED).map(root::resolve).anyMatch(page.file()::equals);
    }

    List<String> brokenLinks() throws IOException {
        List<String> faults = new ArrayList<>();
        for (Page page : pages()) {
            for (Passage link : page.links()) {
                faultOf(page, link.text())
                        .ifPresent(fault ->
                                faults.add(at(page.file(), link) + " links to " + link.text() + ", but " + fault));
            }
        }
        return faults;
    }

    private Optional<String> faultOf(Page page, String link) {
        if (link.matches("(?i)([a-z][a-z0-9+.-]*:|//).*")) {
            return Optional.empty();
        }
        String[] parts = StringUtils.uriDecode(link, StandardCharsets.UTF_8).split("#", 2);
        Path target = parts[0].isEmpty()
                ? page.file()
                : page.file().resolveSibling(parts[0]).normalize();
        if (!target.startsWith(root) || !Files.exists(target)) {
            return Optional.of("the project has no such file");
        }
        if (parts.length == 1 || !target.toString().endsWith(".md")) {
            return Optional.empty();
        }
        TreeSet<String> anchors = new TreeSet<>(Page.read(target).anchors());
        return anchors.contains(parts[1]) ? Optional.empty() : Optional.of("that page has only the anchors " + anchors);
    }

    private String describe(Match nearest) {
        int index = nearest.firstDifference();
        Passage written = nearest.example().lines().get(index);
        String fault =
                at(nearest.example().file(), written) + " is no excerpt of a test or the demo: " + written.text();
        if (nearest.shared() <= 0) {
            return fault + "\n  No source has any of its lines.";
        }
        List<Passage> lines = nearest.source().lines();
        Passage found = lines.get(Math.min(nearest.start() + index, lines.size() - 1));
        return fault + "\n  The nearest source is " + at(nearest.source().file(), found) + ": " + found.text();
    }

    private String at(Path file, Passage passage) {
        return StringUtils.cleanPath(root.relativize(file).toString()) + ":" + passage.line();
    }

    private List<Listing> sources() throws IOException {
        List<Listing> sources = new ArrayList<>();
        try (Stream<Path> modules = Files.list(root)) {
            for (Path module : modules.sorted().toList()) {
                for (Path file : files(module.resolve(module.endsWith("demo") ? "src" : "src/test/java"), ".java")) {
                    sources.add(Listing.of(file, new Passage(1, Files.readString(file))));
                }
            }
        }
        return sources;
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
