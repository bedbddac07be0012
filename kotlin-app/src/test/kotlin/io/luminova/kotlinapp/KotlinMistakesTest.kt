package io.luminova.kotlinapp

import io.luminova.routing.Middleware
import io.luminova.routing.Route
import io.luminova.test.RouteMockMvc
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test

class KotlinMistakesTest {
    class Suspending {
        @Route("/a", middleware = Middleware.BEFORE)
        suspend fun guard() = true

        @Route("/a", middleware = Middleware.AFTER)
        suspend fun after() {}

        @Route("/a", error = true)
        suspend fun failed() = "error"
    }

    class NotNullable {
        @Route("/pages/(:int)", aliases = ["/pages"])
        fun pages(page: Int) = page

        @Route("/tags/(:string)", aliases = ["/tags"])
        fun tags(tag: String) = tag
    }

    @Test
    fun `only a route may suspend`() {
        assertThatThrownBy { RouteMockMvc.standaloneSetup(Suspending()).build() }
            .hasMessageContainingAll(
                "A guard cannot be a suspend function",
                "After-middleware cannot be a suspend function",
                "An error handler cannot be a suspend function",
                "runBlocking",
            )
            .hasMessageNotContainingAny("Object", "Continuation")
    }

    @Test
    fun `a capture that may be missing needs a nullable type or a default`() {
        assertThatThrownBy { RouteMockMvc.standaloneSetup(NotNullable()).build() }
            .hasMessageContainingAll("page: Int?", "tag: String?", "default")
            .hasMessageNotContainingAny("Integer", "Optional")
    }
}
