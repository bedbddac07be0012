package io.luminova.upload.mime;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tika knows one format for each extension. This lists the other formats that real files with that extension have.
 * {@link FileHead} consults it before it calls content a mismatch.
 */
final class AlternativeFormats {
    /** By the signature that they show: formats that are packed, or that two related extensions share. */
    private static final Map<String, Set<String>> SIGNED = Map.of(
            "application/gzip", words("svgz gnumeric"),
            "application/zip", words("3mf amf xps oxps dwfx cdr nar pkg"),
            "application/postscript", words("ai pfa"),
            "application/x-font-otf", words("ttf"),
            "application/x-font-ttf", words("otf"),
            "application/x-vhd", words("vhd"));

    /** Extensions that also name plain text, such as a key in PEM, Rust source or a playlist with no header. */
    private static final Set<String> TEXT = words("key pub pgp gpg p7s pot dot msg m3u m3u8 pls asx ram smi mod rs res "
            + "ps eps epsf epsi pfa afm texi texinfo mat mif nc prt dump dist");

    /** Extensions that also name binary formats for which Tika has no signature, or too narrow a one. */
    private static final Set<String> UNSIGNED =
            words("key pgp gpg vhd iso tar fit 3ds tga dib exr pct pict ttf mod sav "
                    + "dump dmp data res pkg prt mat mb dbf cap sldprt sldasm slddrw");

    /** Programs and scripts, under extensions that say so. */
    private static final Set<String> RUNNABLE = words("so o ko elf dylib appimage run ps1 zsh ksh tcsh fish cjs kts");

    private AlternativeFormats() {}

    static boolean mayRun(String extension) {
        return RUNNABLE.contains(extension);
    }

    static boolean mayShow(String extension, String type) {
        return SIGNED.getOrDefault(type, Set.of()).contains(extension);
    }

    /** The lineage is that of the content's signature, and empty if it has none. */
    static boolean includes(String extension, List<String> lineage, boolean isText) {
        return lineage.stream().anyMatch(type -> mayShow(extension, type))
                || (isText ? TEXT.contains(extension) : lineage.isEmpty() && UNSIGNED.contains(extension));
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }
}
