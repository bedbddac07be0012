package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.autoconfigure.LuminovaValidationAutoConfiguration;
import io.luminova.validation.Validate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

@ExtendWith(OutputCaptureExtension.class)
class ControllerCheckTest {
    private final WebApplicationContextRunner runner = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(LuminovaValidationAutoConfiguration.class))
            .withBean(RequestMappingHandlerMapping.class);

    static class Owner {
        public String name;
    }

    @Controller
    @SessionAttributes("owner")
    static class Wizard {
        @PostMapping("/step")
        void step(@Validate Owner owner, BindingResult errors) {}
    }

    @Controller
    static class Editor {
        @ModelAttribute
        Owner load() {
            return new Owner();
        }

        @PostMapping("/edit")
        void edit(@Validate Owner owner) {}
    }

    @Test
    void aFormThatWouldReplaceTheSessionsObjectStopsTheStart() {
        runner.withBean(Wizard.class)
                .run(context -> assertThat(context).getFailure().hasMessageContaining("replace the session's 'owner'"));
    }

    @Test
    void anObjectThatTheModelHoldsAlreadyGetsAWarning(CapturedOutput output) {
        runner.withBean(Editor.class).run(context -> assertThat(context).hasNotFailed());

        assertThat(output).contains("Editor.edit is a new object, and not the 'owner' of the method load");
    }
}
