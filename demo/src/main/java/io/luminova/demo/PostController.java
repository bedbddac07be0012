package io.luminova.demo;

import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.Routes;
import io.luminova.routing.Verb;
import io.luminova.validation.Validate;
import java.net.URI;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
@Prefix("/api/v1/(:root)")
class PostController {
    private final PostRepository posts;

    PostController(PostRepository posts) {
        this.posts = posts;
    }

    @Route("/api/v1/posts")
    List<Post> list() {
        return posts.findAll();
    }

    @Route(value = "/api/v1/posts/(:int)", name = "post")
    Post show(long id) {
        return posts.find(id).orElseThrow(() -> missing(id));
    }

    @Route(value = "/api/v1/posts", methods = Verb.POST)
    ResponseEntity<Post> create(@Validate PostDraft draft, Routes routes) {
        Post post = posts.create(draft);
        return ResponseEntity.created(URI.create(routes.url("post", post.id()))).body(post);
    }

    @Route(value = "/api/v1/posts/(:int)", methods = Verb.PUT)
    Post update(long id, @Validate PostDraft draft) {
        return posts.update(id, draft).orElseThrow(() -> missing(id));
    }

    @Route(value = "/api/v1/posts/(:int)", methods = Verb.DELETE)
    ResponseEntity<Void> delete(long id) {
        if (!posts.delete(id)) {
            throw missing(id);
        }
        return ResponseEntity.noContent().build();
    }

    private static ResponseStatusException missing(long id) {
        return new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no post " + id + ".");
    }
}
