package io.luminova.demo;

import io.luminova.validation.Rules;

/** What a client sends to create or replace a post. */
record PostDraft(
        @Rules(value = "required|string|max(255)", messages = "required=Post title is required.")
        String title,

        @Rules(value = "required|string|max(100000)", messages = "required=Post content is required.")
        String content) {}
