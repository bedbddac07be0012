package io.luminova.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MethodReferenceTest {
    @Test
    void parenthesesChooseAnOverload() {
        assertThat(MethodReference.parse(" a.Posts::show ")).isEqualTo(new MethodReference("a.Posts", "show", null));
        assertThat(MethodReference.parse("Posts::show()")).isEqualTo(new MethodReference("Posts", "show", List.of()));
        assertThat(MethodReference.parse("Posts::show(long, String)"))
                .isEqualTo(new MethodReference("Posts", "show", List.of("long", "String")));
    }

    @Test
    void otherTextIsNoReference() {
        assertThat(Stream.of("", "Posts", "Posts::", "::show", "Posts:show", "Posts::show(", "My Posts::show")
                        .map(MethodReference::parse))
                .containsOnlyNulls();
    }

    @Test
    void referencesAreFoundInARuleStringInEitherSpelling() {
        assertThat(MethodReference.findIn("required|callback(\\App\\Checks::even)|callback(checks::odd, 1)")
                        .map(found -> MethodReference.javaName(found.type()) + "#" + found.method()))
                .containsExactly("App.Checks#even", "checks#odd");
    }
}
