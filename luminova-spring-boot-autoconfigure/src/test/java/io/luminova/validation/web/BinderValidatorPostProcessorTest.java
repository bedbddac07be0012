package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.TestApplication;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

class BinderValidatorPostProcessorTest {
    record Note(@NotBlank String text) {}

    @TestApplication
    @RestController
    static class App {
        final List<Object> seen = new ArrayList<>();

        @InitBinder
        void look(WebDataBinder binder) {
            seen.add(binder.getValidator());
        }

        @PostMapping("/notes")
        void add(@Valid Note note) {}
    }

    @Test
    void anApplicationWithoutRulesKeepsSpringsOwnValidator() {
        new WebApplicationContextRunner().withUserConfiguration(App.class).run(context -> {
            MockMvcBuilders.webAppContextSetup(context).build().perform(MockMvcRequestBuilders.post("/notes?text=a"));

            assertThat(context.getBean(App.class).seen).isNotEmpty().containsOnly(context.getBean("mvcValidator"));
        });
    }
}
