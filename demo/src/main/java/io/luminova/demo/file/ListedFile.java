package io.luminova.demo.file;

import java.time.Instant;

/** A stored file. Its name is for addresses, and the client's name for people. */
public record ListedFile(String name, String clientName, long size, Instant modified) {}
