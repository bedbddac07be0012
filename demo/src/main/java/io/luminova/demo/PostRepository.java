package io.luminova.demo;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.stereotype.Repository;

@Repository
class PostRepository {
    private final JdbcClient jdbc;

    PostRepository(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    List<Post> findAll() {
        return jdbc.sql("select id, title, content from posts order by id")
                .query(Post.class)
                .list();
    }

    Optional<Post> find(long id) {
        return jdbc.sql("select id, title, content from posts where id = ?")
                .param(id)
                .query(Post.class)
                .optional();
    }

    Post create(PostDraft draft) {
        KeyHolder keys = new GeneratedKeyHolder();
        jdbc.sql("insert into posts (title, content) values (?, ?)")
                .params(draft.title(), draft.content())
                .update(keys, "id");
        return new Post(Objects.requireNonNull(keys.getKey()).longValue(), draft.title(), draft.content());
    }

    Optional<Post> update(long id, PostDraft draft) {
        int rows = jdbc.sql("update posts set title = ?, content = ? where id = ?")
                .params(draft.title(), draft.content(), id)
                .update();
        return rows == 0 ? Optional.empty() : Optional.of(new Post(id, draft.title(), draft.content()));
    }

    boolean delete(long id) {
        return jdbc.sql("delete from posts where id = ?").param(id).update() > 0;
    }
}
