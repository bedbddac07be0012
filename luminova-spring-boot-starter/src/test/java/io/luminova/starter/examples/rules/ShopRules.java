package io.luminova.starter.examples.rules;

import io.luminova.validation.NamedRule;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
class ShopRules {
    @Bean
    NamedRule inSeries() {
        return NamedRule.withArguments("in_series", "The {field} field must be of the series {0}.", arguments -> {
            String series = (String) arguments.get(0);
            return value -> value instanceof String text && text.startsWith(series + "-");
        });
    }
}
