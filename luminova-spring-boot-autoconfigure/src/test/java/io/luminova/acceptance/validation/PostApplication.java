package io.luminova.acceptance.validation;

import io.luminova.testing.TestApplication;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.web.Violations;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.BindingResult;
import org.springframework.web.ErrorResponse;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.servlet.support.RequestContextUtils;

@TestApplication
@RestController
class PostApplication {
    record NewPost(
            String title,
            LocalDate publishedAt,
            List<String> tags,
            boolean draft,
            @Max(5) Integer stars) {}

    @Validate
    record Signup(
            @Rules("required|email") String email,
            @Rules("required|min(18)") Integer age,

            @Rules(value = "alphabet", messages = "alphabet=Not {value}.")
            String password,

            @Rules("equals(password)") String confirm) {}

    @Bean
    static RuleSet post(RuleSets sets) {
        return sets.builder()
                .field("title", "required|string|max(255)")
                .field("published_at", "nullable|date")
                .field("tags.*", "alphanumeric")
                .field("draft", "boolean")
                .field("stars", "nullable|numeric")
                .field("address.city", "string")
                .field("items.*.sku", "required")
                .message("title.required", "Post title is required.")
                .build();
    }

    @PostMapping("/posts")
    NewPost create(@Validate("post") Input input) {
        return input.as(NewPost.class);
    }

    @RequestMapping("/echo")
    Map<String, Object> echo(@Validate("post") Input input) {
        return input.asMap();
    }

    @PostMapping("/typed")
    NewPost typed(@Validate("post") @RequestBody NewPost post) {
        return post;
    }

    @PostMapping("/twice")
    List<Object> twice(
            @Validate("post") Map<String, Object> map, @Validate("post") Input input, @RequestParam String extra) {
        return List.of(map.get("title"), input.get("items[0].sku", Integer.class), extra);
    }

    @PostMapping("/again")
    List<String> again(@Validate("post") Input input, BindingResult errors) {
        return List.of(
                errors.getFieldError("tags[0]").getCode(),
                errors.getFieldValue("title").toString());
    }

    @PostMapping("/signup")
    String signup(@Valid Signup signup) {
        return signup.email();
    }

    @PostMapping("/signup/own")
    String own(@Validate Signup signup) {
        return signup.email();
    }

    @PostMapping("/signup/page")
    List<String> page(@Valid Signup signup, BindingResult errors, HttpServletRequest request) {
        MessageSource messages = RequestContextUtils.findWebApplicationContext(request);
        return errors.getFieldErrors("password").stream()
                .map(error -> messages.getMessage(error, Locale.ROOT))
                .toList();
    }

    @PostMapping("/search")
    String search(
            @RequestParam("q") @Rules("minlength(2)|alphabet") String text,
            @RequestParam List<@Rules("digit") String> ids,
            @Valid @RequestBody Signup signup) {
        return text;
    }

    @ExceptionHandler({
        ErrorResponseException.class,
        MethodArgumentNotValidException.class,
        HandlerMethodValidationException.class
    })
    ResponseEntity<String> failed(Exception exception) {
        ErrorResponse response = (ErrorResponse) exception;
        String errors = Violations.of(exception).stream()
                .map(error -> error.field() + ":" + error.rule())
                .collect(Collectors.joining(" "));
        return ResponseEntity.status(response.getStatusCode())
                .body(errors.isEmpty() ? response.getBody().getDetail() : errors);
    }
}
