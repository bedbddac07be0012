package io.luminova.demo.post;

import io.luminova.routing.CachedPages;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.ValidationFailedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.web.server.ResponseStatusException;

/**
 * Reads and changes posts. Every change is validated, and evicts the pages that show the post. An unknown id throws
 * {@link NoSuchPostException}, and a draft that breaks the rules {@link ValidationFailedException}.
 */
@Service
public class PostService {
    private static final int PAGE_SIZE = 10;

    private final PostRepository repository;
    private final RuleSet rules;
    private final CachedPages pages;

    PostService(PostRepository repository, RuleSets ruleSets, CachedPages pages) {
        this.repository = repository;
        this.rules = ruleSets.get("post");
        this.pages = pages;
    }

    /** The latest posts, newest first. The limit must be positive. */
    public List<Post> list(int limit) {
        return repository.newest(0, limit);
    }

    /** The posts that follow an id, oldest first. */
    public List<Post> after(long id, int limit) {
        return repository.after(id, limit);
    }

    /** Only the first page may be empty. Any other number without posts is a 404. */
    public PostPage page(int number) {
        List<Post> found = number < 1 ? List.of() : repository.newest((number - 1L) * PAGE_SIZE, PAGE_SIZE + 1);
        if (found.isEmpty() && number != 1) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no page " + number + ".");
        }
        return new PostPage(found.stream().limit(PAGE_SIZE).toList(), number, found.size() > PAGE_SIZE);
    }

    public Post show(long id) {
        return repository.find(id).orElseThrow(() -> new NoSuchPostException(id));
    }

    public Post create(PostDraft draft) {
        validate(draft);
        long id = repository.insert(draft);
        evict(id);
        return show(id);
    }

    public Post update(long id, PostDraft draft) {
        validate(draft);
        repository.update(id, draft);
        evict(id);
        return show(id);
    }

    public void delete(long id) {
        if (!repository.delete(id)) {
            throw new NoSuchPostException(id);
        }
        evict(id);
    }

    private void validate(PostDraft draft) {
        Map<String, String> fields = new HashMap<>();
        fields.put("title", draft.title());
        fields.put("content", draft.content());
        rules.validate(fields).orThrow();
    }

    /** A path is evicted with all its queries, so "/" covers every page of the list. */
    private void evict(long id) {
        pages.evict("/");
        pages.evict("/posts/" + id);
    }
}
