package io.luminova.upload.io;

/** Formats a number of bytes for the messages about uploads. */
public final class Sizes {
    private Sizes() {}

    /** Always exact, so that a size and the limit it passes never read the same. */
    public static String format(long bytes) {
        String exact = bytes + (bytes == 1 ? " byte" : " bytes");
        String[] units = {"KB", "MB", "GB"};
        for (int power = units.length; power > 0; power--) {
            long unit = 1L << (10 * power);
            if (bytes > 0 && bytes % unit == 0) {
                return bytes / unit + " " + units[power - 1] + " (" + exact + ")";
            }
        }
        return exact;
    }
}
