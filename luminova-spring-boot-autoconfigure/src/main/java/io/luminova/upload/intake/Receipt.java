package io.luminova.upload.intake;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * Says how much of a file the store holds after a request. The internal packages return it, and the API shows it to the
 * application as an {@code UploadResult}, whose methods describe the components.
 *
 * @param random whether the configuration gives files random names
 */
public record Receipt(
        String name,
        String clientName,
        boolean random,
        long size,
        int remaining,
        String message,
        @Nullable URI location,
        boolean repeat) {
    public static Receipt stored(String name, long size, URI location) {
        return new Receipt(name, name, false, size, 0, storedMessage(name, false), location, false);
    }

    public static Receipt repeated(String name, long size, URI location) {
        return new Receipt(name, name, false, size, 0, storedMessage(name, true), location, true);
    }

    public static Receipt waiting(String name, long size, int held, int total) {
        return unfinished(name, size, total - held, "Received " + held + " of " + total + " chunks of " + name + ".");
    }

    public static Receipt waitingForBytes(String name, long size, long fileSize, int remaining) {
        return unfinished(name, size, remaining, "Received " + size + " of " + fileSize + " bytes of " + name + ".");
    }

    public static Receipt unfinished(String name, long size, int remaining, String message) {
        return new Receipt(name, name, false, size, remaining, message, null, false);
    }

    /** The same outcome with the client's name. A random name means nothing to a person, so the message shows this one. */
    public Receipt sentAs(String sentName, boolean isRandom) {
        String shown = isRandom && location != null ? storedMessage(sentName, repeat) : message;
        return new Receipt(name, sentName, isRandom, size, remaining, shown, location, repeat);
    }

    private static String storedMessage(String name, boolean repeat) {
        return name + (repeat ? " was already stored." : " was stored.");
    }
}
