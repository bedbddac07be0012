package io.luminova.demo.post;

import java.util.List;

/** One page of the blog, newest post first. Numbers start at 1. */
public record PostPage(List<Post> posts, int number, boolean hasOlder) {}
