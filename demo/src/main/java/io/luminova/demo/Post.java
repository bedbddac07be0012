package io.luminova.demo;

record Post(long id, String title, String content) {}
