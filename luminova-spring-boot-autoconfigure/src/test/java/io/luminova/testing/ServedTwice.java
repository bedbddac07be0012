package io.luminova.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;

/** For tests that hold on a real server and under MockMvc alike. The application lives under /shop/app. */
public abstract class ServedTwice {
    public static final String CONTEXT_PATH = "server.servlet.context-path=/shop";
    public static final String SERVLET_PATH = "spring.mvc.servlet.path=/app";

    @LocalServerPort
    protected int port;

    @Autowired
    WebApplicationContext context;

    protected Wire.Reply real(String line, String... headers) {
        return realWithBody(line, "", headers);
    }

    protected Wire.Reply realWithBody(String line, String body, String... headers) {
        return new Wire(port).sendBody(line.replaceFirst(" ", " /shop/app"), body, headers);
    }

    protected Wire.Reply mock(String line, String... headers) throws Exception {
        String[] parts = line.split(" ", 2);
        MockHttpServletRequestBuilder request = MockMvcRequestBuilders.request(
                        HttpMethod.valueOf(parts[0]), URI.create("/shop/app" + parts[1]))
                .contextPath("/shop/app");
        Stream.of(headers).map(header -> header.split(": ", 2)).forEach(pair -> request.header(pair[0], pair[1]));
        MockMvc mvc = MockMvcBuilders.webAppContextSetup(context).build();
        MvcResult result = mvc.perform(request).andReturn();
        if (result.getRequest().isAsyncStarted()) {
            result = mvc.perform(MockMvcRequestBuilders.asyncDispatch(result)).andReturn();
        }
        MockHttpServletResponse response = result.getResponse();
        HttpHeaders received = new HttpHeaders();
        response.getHeaderNames().forEach(name -> received.put(name, response.getHeaders(name)));
        return new Wire.Reply(response.getStatus(), received, response.getContentAsString(UTF_8));
    }

    /** Checks status and body both ways, and gives the real server's reply. */
    protected Wire.Reply expect(String line, String summary, String... headers) throws Exception {
        assertThat(mock(line, headers).summary()).as("MockMvc: " + line).isEqualTo(summary);
        Wire.Reply reply = real(line, headers);
        assertThat(reply.summary()).as("server: " + line).isEqualTo(summary);
        return reply;
    }
}
