package io.luminova.validation.form;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.ViewFolder;
import io.luminova.testing.TestApplication;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.ValidationFailedException;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Forms that come back, with the templates under {@code forms}. */
@TestApplication
@ImportAutoConfiguration(ThymeleafAutoConfiguration.class)
@Import({FormApplication.Orders.class, FormApplication.PlainForms.class})
public class FormApplication {
    public enum Size {
        S,
        L
    }

    public record Address(@Rules("required") String city, boolean home) {}

    public record Row(
            @Rules("required|alpha_num") String sku,
            @Rules("integer|min:1") int count) {}

    public record Order(
            @Rules("required|string|max:5") String firstName,
            @JsonProperty("e_mail") @Rules("required|email") String mail,
            Integer age,
            BigDecimal price,
            @Rules("nullable|date_format:d.m.Y") LocalDate due,
            String note,
            @Valid Address address,
            @Rules("sometimes|boolean") boolean news,
            @Rules("array|max:1") List<Size> sizes,
            List<@Valid Row> rows) {
        public Order {
            note = note == null ? null : note.toUpperCase(Locale.ROOT);
            if ("THROW".equals(note)) {
                throw new IllegalArgumentException("No such note");
            }
        }
    }

    public static class Login {
        @Rules("required")
        private String name;

        private Integer code;
        private boolean stay;

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        public Integer getCode() {
            return code;
        }

        public void setCode(Integer code) {
            this.code = code;
        }

        public boolean isStay() {
            return stay;
        }

        public void setStay(boolean stay) {
            this.stay = stay;
        }
    }

    public enum Stock {
        @JsonProperty("in-stock")
        IN_STOCK
    }

    public record Item(
            @NotBlank String name,

            @jakarta.validation.constraints.Size(min = 3, max = 8)
            String nick,

            Integer age,
            Stock stock,
            @Rules("nullable|date_format:Y-m-d") LocalDate due) {}

    @Bean
    MessageSource messageSource() {
        StaticMessageSource messages = new StaticMessageSource();
        Locale locale = Locale.getDefault();
        messages.addMessage("NotBlank.item.name", locale, "Name it.");
        messages.addMessage("Size", locale, "{0} takes {2} to {1} letters.");
        messages.addMessage("typeMismatch.age", locale, "A number, please.");
        return messages;
    }

    @Bean
    RuleSet post() {
        return RuleSet.builder()
                .field("title", "trim|required|string|max:5")
                .field("author.name", "required")
                .field("draft", "nullable|boolean")
                .field("pinned", "sometimes|boolean|prohibits:none")
                .field("tags", "array")
                .field("links.*.url", "url")
                .build();
    }

    @Bean
    RuleSet login() {
        return RuleSet.of(Map.of("name", "required|string|min:3"));
    }

    @Controller
    @ViewFolder("forms")
    static class Orders {
        @ModelAttribute("shop")
        String shop() {
            return "Tea shop";
        }

        @PostRoute("/errors")
        String withErrors(@Validate Order order, BindingResult errors, Model model) {
            model.addAttribute(
                    "shop",
                    errors.getFieldErrors().stream()
                            .map(error -> error.getField() + ":" + error.getCode())
                            .collect(Collectors.joining(" ")));
            return "order";
        }

        @PostRoute("/view")
        String withView(@Validate(view = "order") Order order) {
            if (order.note() != null) {
                throw ValidationFailedException.of(
                        order.firstName().equals("Form") ? "" : fieldFor(order), "{0} isn't <free>.");
            }
            return "redirect:/thanks";
        }

        private static String fieldFor(Order order) {
            return order.rows() == null ? "e_mail" : "rows[1].sku";
        }

        @PostRoute("/shops/{shop}/posts/(:int)")
        String edit(@PathVariable String shop, @Validate(value = "post", view = "post") Input input, long id) {
            throw ValidationFailedException.of("title", "Locked.");
        }

        @PostRoute("/later")
        Callable<String> later(@Validate(view = "order") Order order) {
            return () -> {
                throw ValidationFailedException.of("mail", "Taken.");
            };
        }

        @GetRoute("/post")
        String empty(Model model, @RequestParam(required = false) String title) {
            model.addAttribute("post", Input.of(title == null ? Map.of() : Map.of("title", title, "draft", true)));
            return "post";
        }

        @PostRoute("/post")
        String post(@Validate(value = "post", view = "post") Input input) {
            return "redirect:/thanks";
        }
    }

    @Controller
    static class PlainForms {
        @PostMapping("/login")
        String login(@Validate Login login, BindingResult errors, @RequestParam(defaultValue = "false") boolean reset) {
            if (reset) {
                login.setCode(42);
                errors.rejectValue("name", "unknown", "Unknown name.");
            }
            return "forms/login";
        }

        @GetMapping("/item")
        String item(Model model) {
            model.addAttribute(new Item("Tea", "tea", 1, Stock.IN_STOCK, LocalDate.of(1985, 3, 9)));
            return "forms/item";
        }

        @PostMapping("/item")
        String saved(@Validate(view = "forms/item") Item item) {
            return "redirect:/thanks";
        }

        @PostMapping("/preview")
        String preview(@Validate Item item) {
            return "forms/item";
        }

        @PostMapping("/named")
        String named(@Validate(value = "login", view = "forms/login") @ModelAttribute("login") Login form) {
            return "redirect:/thanks";
        }

        @ExceptionHandler(Exception.class)
        ResponseEntity<String> caught(Exception exception) {
            return ResponseEntity.badRequest().body(exception.toString());
        }
    }
}
