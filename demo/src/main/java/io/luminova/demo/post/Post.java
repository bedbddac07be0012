package io.luminova.demo.post;

import java.time.Instant;

/** A stored post. Its title and content are plain text. */
public record Post(long id, String title, String content, Instant publishedAt) {}
