package io.luminova.demo.post;

import io.luminova.routing.CachedPages;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.ValidationFailedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.web.server.ResponseStatusException;

/**
 * Reads and changes posts. Every title and content is validated. A change evicts the pages that show the post. An unknown id throws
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

    /** The id of the post with this short link. */
    public long idOf(String slug) {
        return repository
                .findId(slug)
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND, "No post has this short link."));
    }

    public Post create(PostDraft draft) {
        validate(draft);
        long id = claimingSlug(() -> repository.insert(draft));
        evict(id);
        return show(id);
    }

    public Post update(long id, PostDraft draft) {
        validate(draft);
        claimingSlug(() -> {
            repository.update(id, draft);
            return id;
        });
        evict(id);
        return show(id);
    }

    public void delete(long id) {
        if (!repository.delete(id)) {
            throw new NoSuchPostException(id);
        }
        evict(id);
    }

    /** Another request may have taken the slug since the rule unique looked. */
    private static long claimingSlug(LongSupplier write) {
        try {
            return write.getAsLong();
        } catch (DuplicateKeyException taken) {
            throw new ResponseStatusException(HttpStatus.CONFLICT, "Another post has this short link.", taken);
        }
    }

    /** The slug is left to the routes, which know the post that may keep it. */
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
