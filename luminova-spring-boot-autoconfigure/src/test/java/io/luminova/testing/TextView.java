package io.luminova.testing;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.springframework.web.servlet.View;

/** A view that shows a fixed text, or fails while it renders if that is null. */
public record TextView(String text) implements View {
    @Override
    public String getContentType() {
        return "text/html";
    }

    @Override
    public void render(Map<String, ?> model, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Objects.requireNonNull(text, "The view has no text");
        response.getWriter().print(text);
    }
}
