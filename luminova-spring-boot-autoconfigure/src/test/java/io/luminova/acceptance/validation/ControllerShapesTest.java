package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.routing.PostRoute;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Validate;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.validation.Validator;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** {@code @Validate} in the kinds of class that Spring applications have. */
@ExtendWith(OutputCaptureExtension.class)
class ControllerShapesTest {
    interface Strict {}

    record Count(
            @Max(9) @Max(value = 5, groups = Strict.class) int n) {}

    record Year(@Max(2100) int n) {}

    record Batch<T>(List<@Valid T> items) {}

    abstract static class Crud<T> {
        @PostRoute("/one")
        public String one(@Validate T item) {
            return item.toString();
        }

        @PostMapping("/many")
        public String many(@Validate Batch<T> batch) {
            return batch.items().toString();
        }
    }

    @RestController
    @RequestMapping("/counts")
    static class Counts extends Crud<Count> {}

    @RestController
    @RequestMapping("/years")
    static class Years extends Crud<Year> {}

    @Test
    void aGenericBaseClassGetsAndChecksTheTypeOfEachController() {
        try (RunningServer server = RunningServer.start(Counts.class, Years.class)) {
            assertThat(post(server, "/counts/one", "{'n':9}").summary()).isEqualTo("200 Count[n=9]");
            assertThat(post(server, "/counts/one", "{'n':99}").status()).isEqualTo(422);
            assertThat(post(server, "/years/one", "{'n':99}").summary()).isEqualTo("200 Year[n=99]");
            assertThat(post(server, "/years/many", "{'items':[{'n':99}]}").summary())
                    .isEqualTo("200 [Year[n=99]]");
            assertThat(post(server, "/counts/many", "{'items':[{'n':99}]}").summary())
                    .startsWith("422")
                    .contains("items[0].n");
        }
    }

    static class Grouped {
        @PostRoute("/strict")
        int strict(@Validated(Strict.class) @Validate Count count) {
            return count.n();
        }

        @PostRoute("/paged")
        int paged(@Validate("count") Input input, @RequestParam @Max(3) int page) {
            return page;
        }

        @Bean
        static RuleSet count() {
            return RuleSet.of(Map.of("n", "required"));
        }
    }

    @Test
    void springsGroupsAndTheConstraintsOfOtherParametersApply() {
        try (RunningServer server = RunningServer.start(Grouped.class)) {
            assertThat(post(server, "/strict", "{'n':5}").summary()).isEqualTo("200 5");
            assertThat(post(server, "/strict", "{'n':6}").status()).isEqualTo(422);
            assertThat(post(server, "/paged?page=3", "{'n':1}").summary()).isEqualTo("200 3");
            assertThat(post(server, "/paged?page=4", "{'n':1}").status()).isEqualTo(422);
        }
    }

    interface Api {
        int add(Count count);
    }

    static class Implementation implements Api {
        @Override
        @PostRoute("/add")
        public int add(@Validate Count count) {
            return count.n();
        }
    }

    interface ValidatedApi {
        int add(@Validate Count count);
    }

    static class ValidatedImplementation implements ValidatedApi {
        @Override
        @PostRoute("/add")
        public int add(Count count) {
            return count.n();
        }
    }

    @Test
    void theAnnotationBelongsOnTheInterface() {
        assertThatThrownBy(() -> RunningServer.start(Implementation.class))
                .hasMessageContainingAll("Implementation.add", "Move @Validate");

        try (RunningServer server = RunningServer.start(ValidatedImplementation.class)) {
            assertThat(post(server, "/add", "{'n':9}").summary()).isEqualTo("200 9");
            assertThat(post(server, "/add", "{'n':10}").status()).isEqualTo(422);
        }
    }

    @ControllerAdvice
    static class Binders {
        @InitBinder
        void refuseAll(WebDataBinder binder) {
            binder.addValidators(
                    Validator.forInstanceOf(Count.class, (count, errors) -> errors.rejectValue("n", "bad")));
        }
    }

    @RestController
    static class Plain {
        @PostMapping("/plain")
        int add(@Valid @RequestBody Count count) {
            return count.n();
        }
    }

    static class Errors {
        @Route(value = "/(:root)", error = true)
        String failed(RouteError error) {
            return "handled";
        }
    }

    @Test
    void aBinderThatDoesNotApplyIsReported(CapturedOutput log) {
        RunningServer.start(ValidatedImplementation.class, Binders.class).close();

        assertThat(log).containsOnlyOnce("Binders.refuseAll does not apply to @Validate parameters");
    }

    @Test
    void anErrorWithOnlyACodeKeepsSprings400(CapturedOutput log) {
        try (RunningServer server = RunningServer.start(Plain.class, Binders.class)) {
            assertThat(post(server, "/plain", "{'n':1}").status()).isEqualTo(400);
        }
        try (RunningServer server = RunningServer.start(Plain.class, Binders.class, Errors.class)) {
            assertThat(post(server, "/plain", "{'n':1}").summary()).isEqualTo("400 handled");
        }
        assertThat(log).doesNotContain("does not apply");
    }

    private static Wire.Reply post(RunningServer server, String path, String json) {
        return server.wire().sendBody("POST " + path, json.replace('\'', '"'), "Content-Type: application/json");
    }
}
