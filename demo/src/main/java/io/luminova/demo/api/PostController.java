package io.luminova.demo.api;

import io.luminova.demo.post.Post;
import io.luminova.demo.post.PostDraft;
import io.luminova.demo.post.PostService;
import io.luminova.routing.DeleteRoute;
import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.routing.PutRoute;
import io.luminova.routing.Routes;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Posts")
@Prefix(value = "/api/v1/posts", relative = true)
class PostController {
    private final PostService posts;

    PostController(PostService posts) {
        this.posts = posts;
    }

    @GetRoute
    List<Post> list(
            @RequestParam(defaultValue = "0") long after,
            @RequestParam(required = false) @Rules("integer|min:1") @Nullable Integer limit) {
        return posts.after(after, Objects.requireNonNullElse(limit, Integer.MAX_VALUE));
    }

    @GetRoute(value = "/(:int)", name = "api.post")
    Post show(long id) {
        return posts.show(id);
    }

    @PostRoute
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<Post> create(@Validate("post") PostDraft draft, Routes routes) {
        Post post = posts.create(draft);
        return ResponseEntity.created(
                        routes.link("api.post").with("id", post.id()).toUri())
                .body(post);
    }

    @PutRoute("/(:int)")
    Post update(long id, @Validate("post") PostDraft draft) {
        return posts.update(id, draft);
    }

    @DeleteRoute("/(:int)")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(long id) {
        posts.delete(id);
    }
}
