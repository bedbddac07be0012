package io.luminova.acceptance.examples;

import io.luminova.acceptance.examples.Posts.Post;
import io.luminova.routing.Handler;
import io.luminova.routing.Middleware;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.validation.Input;
import io.luminova.validation.Validate;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Prefix(value = "/api/v1/(:root)", onError = @Handler(type = Errors.class, method = "onApiError"))
class PostController {
    @Route("/api/v1/posts")
    Collection<Post> index(Posts posts) {
        return posts.all();
    }

    @Route("/api/v1/posts/(:int)")
    ResponseEntity<Post> show(long id, Posts posts) {
        return ResponseEntity.of(posts.find(id));
    }

    @Route(value = "/api/v1/posts", methods = Verb.POST)
    ResponseEntity<Post> create(@Validate("post") Input input, Posts posts) {
        return ResponseEntity.status(201).body(posts.add(input));
    }

    @Route(value = "/api/v1/posts/(:int)", methods = Verb.PUT)
    ResponseEntity<Post> update(long id, @Validate("post") Input input, Posts posts) {
        return ResponseEntity.of(posts.find(id).map(post -> posts.save(post.id(), input)));
    }

    @Route(value = "/api/v1/posts/(:int)", methods = Verb.DELETE)
    ResponseEntity<Void> delete(long id, Posts posts) {
        return ResponseEntity.status(posts.remove(id) ? 204 : 404).build();
    }

    @Route(value = "/api/v1/posts/(:root)", middleware = Middleware.BEFORE)
    ResponseEntity<?> auth(@RequestHeader Optional<String> authorization) {
        return authorization.filter("Bearer example"::equals).isPresent()
                ? null
                : ResponseEntity.status(401).body(Map.of("message", "Unknown token"));
    }

    @Route(value = "/api/v1/(:root)", error = true)
    ResponseEntity<?> error() {
        return ResponseEntity.status(501).body(Map.of("message", "No such endpoint"));
    }
}
