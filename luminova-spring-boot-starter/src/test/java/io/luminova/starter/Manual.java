package io.luminova.starter;

import io.luminova.starter.Listing.Match;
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

/** The README and the pages under {@code docs/} of a checkout, and what is wrong with them. */
record Manual(Path root) {
    /** Maven runs a module's tests in its folder. */
    static final Manual OF_THIS_PROJECT =
            new Manual(Path.of("..").toAbsolutePath().normalize());

    Page readme() {
        return Page.read(root.resolve("README.md"));
    }

    List<Page> pages() throws IOException {
        return files(root.resolve("docs"), ".md").stream().map(Page::read).toList();
    }

    List<String> untestedExamples() throws IOException {
        List<Listing> sources = sources();
        List<String> faults = new ArrayList<>();
        for (Page page : pages()) {
            for (Passage block : page.codeBlocks("java")) {
                Listing example = Listing.of(page.file(), block);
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

    List<String> brokenLinks() throws IOException {
        List<String> faults = new ArrayList<>();
        for (Page page : Stream.concat(Stream.of(readme()), pages().stream()).toList()) {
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
