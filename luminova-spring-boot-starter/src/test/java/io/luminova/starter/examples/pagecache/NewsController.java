package io.luminova.starter.examples.pagecache;

import io.luminova.routing.CachedPages;
import io.luminova.routing.GetRoute;
import io.luminova.routing.PageCache;
import io.luminova.routing.PostRoute;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.web.bind.annotation.RestController;

@RestController
class NewsController {
    private final AtomicInteger renderings = new AtomicInteger();

    @GetRoute("/news/{topic}")
    @PageCache(ttl = "5m")
    String news(String topic) {
        return topic + ", rendering " + renderings.incrementAndGet();
    }

    @PostRoute("/editor/{topic}")
    void publish(String topic, CachedPages pages) {
        pages.evict("/news/" + topic);
    }
}
