package io.luminova.demo.post;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.stereotype.Repository;

/** Its SQL runs on both H2 and PostgreSQL. */
@Repository
class PostRepository {
    private static final RowMapper<Post> POST = (row, index) -> new Post(
            row.getLong("id"),
            row.getString("title"),
            row.getString("content"),
            row.getObject("published_at", OffsetDateTime.class).toInstant(),
            row.getString("slug"));

    private final JdbcClient jdbc;

    PostRepository(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    List<Post> newest(long skip, int limit) {
        return jdbc.sql("select * from posts order by id desc offset ? rows fetch first ? rows only")
                .params(skip, limit)
                .query(POST)
                .list();
    }

    List<Post> after(long id, int limit) {
        return jdbc.sql("select * from posts where id > ? order by id fetch first ? rows only")
                .params(id, limit)
                .query(POST)
                .list();
    }

    Optional<Post> find(long id) {
        return jdbc.sql("select * from posts where id = ?")
                .param(id)
                .query(POST)
                .optional();
    }

    Optional<Long> findId(String slug) {
        return jdbc.sql("select id from posts where slug = ?")
                .param(slug)
                .query(Long.class)
                .optional();
    }

    long insert(PostDraft draft) {
        KeyHolder keys = new GeneratedKeyHolder();
        jdbc.sql("insert into posts (title, content, slug) values (?, ?, ?)")
                .params(draft.title(), draft.content())
                .param(draft.slug())
                .update(keys, "id");
        return Objects.requireNonNull(keys.getKey()).longValue();
    }

    void update(long id, PostDraft draft) {
        jdbc.sql("update posts set title = ?, content = ?, slug = ? where id = ?")
                .params(draft.title(), draft.content())
                .param(draft.slug())
                .param(id)
                .update();
    }

    boolean delete(long id) {
        return jdbc.sql("delete from posts where id = ?").param(id).update() > 0;
    }
}
