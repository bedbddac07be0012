package io.luminova.acceptance.examples;

import io.luminova.validation.Input;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.stereotype.Component;

@Component
class Posts {
    record Post(long id, String title, String content) {}

    private final Map<Long, Post> rows = new ConcurrentHashMap<>();
    private final AtomicLong lastId = new AtomicLong();

    Collection<Post> all() {
        return rows.values();
    }

    Optional<Post> find(long id) {
        return Optional.ofNullable(rows.get(id));
    }

    Post add(Input input) {
        return save(lastId.incrementAndGet(), input);
    }

    Post save(long id, Input input) {
        Post post = new Post(id, input.get("title", String.class), input.get("content", String.class));
        rows.put(id, post);
        return post;
    }

    boolean remove(long id) {
        return rows.remove(id) != null;
    }
}
