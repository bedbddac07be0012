package io.luminova.demo.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.demo.post.PostDraft;
import io.luminova.demo.testing.Client;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import tools.jackson.databind.json.JsonMapper;

/** One client of the load. It changes only its own posts, so it knows what every answer must be. */
final class Visitor {
    private static final String POSTS = "/api/v1/posts";

    /** What the server has acknowledged, and not been told to delete since. */
    final Map<Long, PostDraft> posts = new HashMap<>();

    final Map<Integer, Integer> statuses = new TreeMap<>();
    final List<String> faults = new ArrayList<>();

    private final List<Long> ids = new ArrayList<>();
    private final Random random;
    private final Client admin;
    private final Client stranger;
    private final String csrf;

    Visitor(String site, String secret, int seed) throws IOException, InterruptedException {
        random = new Random(seed);
        stranger = new Client(site, "wrong");
        admin = new Client(site, secret);
        admin.logIn(secret);
        csrf = admin.csrfToken();
    }

    void step() throws IOException, InterruptedException {
        int dice = random.nextInt(100);
        if (ids.size() < 3 || dice < 3) {
            create();
            return;
        }
        // Mostly a recent post, as on a real blog.
        long id = ids.get(ids.size() - 1 - random.nextInt(dice % 5 == 0 ? ids.size() : 3));
        if (dice < 6) {
            edit(id);
        } else if (dice < 7) {
            expect(204, admin.json("DELETE", POSTS + "/" + id, ""));
            ids.remove(Long.valueOf(id));
            posts.remove(id);
            expect(404, stranger.get("/posts/" + id));
        } else if (dice < 8) {
            upload();
        } else if (dice < 38) {
            expectTitle(id, stranger.get("/posts/" + id + (random.nextBoolean() ? "" : ".html")));
        } else if (dice < 48) {
            expectTitle(id, admin.get(POSTS + "/" + id));
        } else if (dice < 73) {
            expect(200, stranger.get("/"));
        } else if (dice < 75) {
            expect(200, admin.get("/admin"));
        } else {
            sendSomethingInvalid(id);
        }
    }

    private void create() throws IOException, InterruptedException {
        PostDraft draft = draft();
        HttpResponse<String> created =
                admin.json("POST", POSTS, JsonMapper.shared().writeValueAsString(draft));
        if (expect(201, created)) {
            long id = JsonMapper.shared().readTree(created.body()).get("id").asLong();
            ids.add(id);
            posts.put(id, draft);
        }
    }

    private void edit(long id) throws IOException, InterruptedException {
        PostDraft draft = draft();
        if (expect(302, saveForm(id, draft.title(), draft.content()))) {
            posts.put(id, draft);
            expect(200, admin.get("/admin"));
        }
    }

    private void upload() throws IOException, InterruptedException {
        String id = Long.toHexString(random.nextLong());
        byte[] chunk = new byte[32 << 10];
        random.nextBytes(chunk);
        expect(200, admin.chunk(id + ".dat", id, 0, 2, chunk));
        expect(200, admin.chunk(id + ".dat", id, 1, 2, chunk));
    }

    private void sendSomethingInvalid(long id) throws IOException, InterruptedException {
        switch (random.nextInt(13)) {
            case 0 -> expect(401, stranger.get(POSTS));
            case 1 -> expect(303, stranger.get("/admin/posts/" + id));
            case 2 -> expect(403, stranger.post("/admin/login", Map.of("password", "no CSRF token")));
            case 3 -> expect(404, stranger.get("/nowhere/" + random.nextLong()));
            case 4 -> expect(400, stranger.get("/?page=x" + random.nextLong()));
            case 5 -> expect(400, stranger.get("/posts/" + "9".repeat(30)));
            case 6 -> expect(404, admin.get(POSTS + "/" + (Integer.MAX_VALUE + (long) random.nextInt(1 << 30))));
            case 7 -> expect(405, admin.json("PATCH", POSTS, "{}"));
            case 8 -> expect(400, admin.json("POST", POSTS, "{\"title\":" + "[".repeat(500)));
            case 9 -> expect(415, admin.send("POST", POSTS, "text/plain", "Text".getBytes(UTF_8)));
            case 10 -> expect(422, admin.json("POST", POSTS, "{\"content\":\"" + "x".repeat(100_001) + "\"}"));
            case 11 -> expect(400, admin.chunk("wrong.dat", "wrong", 5, 2, new byte[1]));
            default -> expect(422, saveForm(id, "", "No title"));
        }
    }

    private HttpResponse<String> saveForm(long id, String title, String content)
            throws IOException, InterruptedException {
        return admin.post("/admin/posts/" + id, Map.of("title", title, "content", content, "_csrf", csrf));
    }

    private PostDraft draft() {
        return new PostDraft("Grüße 🌍 " + random.nextLong(), "Some <b>text</b>. ".repeat(1 + random.nextInt(100)));
    }

    private void expectTitle(long id, HttpResponse<String> response) {
        // The number alone, since JSON may escape the emoji.
        String title = posts.get(id).title();
        if (expect(200, response) && !response.body().contains(title.substring(title.lastIndexOf(' ')))) {
            faults.add(response + " is stale");
        }
    }

    private boolean expect(int status, HttpResponse<String> response) {
        statuses.merge(response.statusCode(), 1, Integer::sum);
        if (response.statusCode() != status) {
            faults.add(response + " in place of " + status);
        }
        return response.statusCode() == status;
    }
}
