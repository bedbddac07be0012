package io.luminova.cli;

import io.luminova.text.Hashes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Collects the facts about the machine and the process that {@link Terminal} gives a command that asks for them, and
 * the id that {@link CliSession} shares.
 */
final class MachineInfo {
    private MachineInfo() {}

    static Map<String, String> info() {
        Map<String, String> info = new LinkedHashMap<>();
        info.put("os", System.getProperty("os.name"));
        info.put("osVersion", System.getProperty("os.version"));
        info.put("architecture", System.getProperty("os.arch"));
        info.put("host", host());
        info.put("user", System.getProperty("user.name"));
        info.put("java", Runtime.version().toString());
        info.put("processors", String.valueOf(Runtime.getRuntime().availableProcessors()));
        info.put("maxMemory", String.valueOf(Runtime.getRuntime().maxMemory()));
        info.put("pid", String.valueOf(ProcessHandle.current().pid()));
        info.put("directory", System.getProperty("user.dir"));
        info.put("locale", Locale.getDefault().toLanguageTag());
        info.put("encoding", System.getProperty("native.encoding"));
        info.put("timeZone", ZoneId.systemDefault().getId());
        return Collections.unmodifiableMap(info);
    }

    /** Neither is unique alone: containers of one image share a machine id, and hosts in different networks a name. */
    static String id() {
        return Hashes.of("luminova", read("/etc/machine-id").orElse(""), host(), System.getProperty("user.name"));
    }

    /** Java's own way asks the name service, which may take seconds. */
    private static String host() {
        return read("/proc/sys/kernel/hostname")
                .or(() -> Optional.ofNullable(System.getenv("COMPUTERNAME")))
                .orElseGet(() -> {
                    try {
                        return InetAddress.getLocalHost().getHostName();
                    } catch (UnknownHostException e) {
                        return "localhost";
                    }
                });
    }

    private static Optional<String> read(String file) {
        try {
            return Optional.of(Files.readString(Path.of(file)).strip());
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
