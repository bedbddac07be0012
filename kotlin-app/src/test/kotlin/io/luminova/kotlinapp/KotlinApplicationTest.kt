package io.luminova.kotlinapp

import io.luminova.routing.Middleware
import io.luminova.routing.Route
import io.luminova.routing.RouteError
import io.luminova.routing.Routes
import io.luminova.routing.Status
import io.luminova.routing.Verb
import io.luminova.validation.Rules
import io.luminova.validation.Validate
import jakarta.servlet.http.HttpServletResponse
import java.net.URI
import java.net.http.HttpClient
import java.net.http.HttpRequest
import java.net.http.HttpResponse
import kotlinx.coroutines.delay
import kotlinx.coroutines.runBlocking
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.boot.test.web.server.LocalServerPort
import org.springframework.context.annotation.Configuration
import org.springframework.context.annotation.Import
import org.springframework.http.ResponseEntity
import org.springframework.web.bind.annotation.RequestParam

@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import(Shop::class)
class ShopApplication

@JvmInline
value class Sku(val text: String)

data class Order(@field:Rules("required|max(5)") val item: String, val count: Int = 1)

class Shop {
    @Route("/pages/(:int)", aliases = ["/pages"])
    fun pages(page: Int = 1) = "page $page"

    @Route("/tags/(:string)", aliases = ["/tags"])
    fun tags(tag: String = "all") = "tag $tag"

    @Route("/years/(:int)", aliases = ["/years"])
    fun years(year: Int?) = "year $year"

    @Route("/skus/{sku}")
    fun sku(sku: Sku) = sku.text

    @Route("/orders", methods = [Verb.POST])
    fun order(@Validate order: Order) = "${order.count} ${order.item}"

    @Route("/later/(:int)", aliases = ["/later"])
    suspend fun later(id: Int = 3): String {
        delay(1)
        return "later $id"
    }

    @Route("/later/entity")
    suspend fun entity(): ResponseEntity<String> = ResponseEntity.accepted().body("entity")

    @Route("/later/nothing")
    suspend fun nothing() = delay(1)

    @Route("/later/status")
    suspend fun status(): Status = Status.ERROR

    @Route("/later/gone")
    suspend fun gone(routes: Routes) {
        delay(1)
        routes.triggerError(410)
    }

    @Route("/later/(:root)", middleware = Middleware.BEFORE)
    fun guard(@RequestParam refuse: Boolean = false) = runBlocking { !refuse }

    @Route("/later/(:root)", middleware = Middleware.AFTER)
    fun after(response: HttpServletResponse) = response.setHeader("X-After", "yes")

    @Route("/(:root)", error = true)
    fun failed(error: RouteError) = "error ${error.status}"
}

@SpringBootTest(
    classes = [ShopApplication::class],
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = ["server.address=127.0.0.1", "spring.main.banner-mode=off", "logging.level.root=warn"],
)
class KotlinApplicationTest(@param:LocalServerPort private val port: Int) {
    private fun send(path: String, type: String? = null, body: String = ""): HttpResponse<String> {
        val request = HttpRequest.newBuilder(URI("http://127.0.0.1:$port$path"))
        if (type != null) {
            request.header("Content-Type", type).POST(HttpRequest.BodyPublishers.ofString(body))
        }
        return HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString())
    }

    private fun HttpResponse<String>.summary() = "${statusCode()} ${body()}".trim()

    @ParameterizedTest
    @CsvSource(
        "/pages, 200 page 1",
        "/pages/4, 200 page 4",
        "/tags, 200 tag all",
        "/years, 200 year null",
        "/skus/a1, 200 a1",
        "/later, 200 later 3",
        "/later/7, 200 later 7",
        "/later/7?refuse=true, 403 error 403",
        "/later/entity, 202 entity",
        "/later/nothing, 200",
        "/later/status, 404 error 404",
        "/later/gone, 410 error 410",
    )
    fun `defaults, nullable types and suspend routes work`(path: String, summary: String) {
        assertThat(send(path).summary()).isEqualTo(summary)
    }

    @Test
    fun `after-middleware follows a suspend route`() {
        assertThat(send("/later/7").headers().allValues("X-After")).containsExactly("yes")
    }

    @Test
    fun `a data class is validated and keeps its defaults`() {
        assertThat(send("/orders", "application/json", """{"item":"tea"}""").summary()).isEqualTo("200 1 tea")
        assertThat(send("/orders", "application/x-www-form-urlencoded", "item=tea").summary()).isEqualTo("200 1 tea")
        assertThat(send("/orders", "application/json", """{"item":"too long"}""").statusCode()).isEqualTo(422)
        assertThat(send("/orders", "application/json", "{}").statusCode()).isEqualTo(422)
    }
}
