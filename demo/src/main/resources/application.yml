server:
  address: 127.0.0.1
  port: 8080
  servlet.session:
    tracking-modes: cookie
    cookie:
      same-site: lax
      # A request with a cookie bypasses the page cache. This way even the admin sees what readers see.
      path: ${server.servlet.context-path:}/admin

spring:
  application.name: luminova-demo
  data.redis.repositories.enabled: false
  # The pages are in English, so one cached copy serves every browser.
  web:
    locale: en
    locale-resolver: fixed
  mvc:
    # This filter would read a PUT form whole, before the token guard. Without it, @Validate reads it within its limits.
    formcontent.filter.enabled: false
    # Under the default /**, every link and every 404 is looked up as a file, and the JDK remembers each miss.
    static-path-pattern: /assets/**
  servlet.multipart:
    # One request carries one chunk. Lazy parsing lets the token guard refuse a stranger before the body is read.
    max-file-size: 2MB
    resolve-lazily: true

springdoc:
  api-docs.enabled: true
  paths-to-match: /api/**
  swagger-ui:
    enabled: true
    disable-swagger-default-url: true

luminova:
  cli.enabled: true
  contexts.api:
    on-error: problem
    # A context's guards run before the token guard, so wrong tokens count too.
    guards: throttle:api
  throttle.limits:
    login: {max: 5, per: 1m, by: address}
    # The largest upload comes in 2,048 chunks.
    api: {max: 2500, per: 1m, by: address}
  page-cache:
    enabled: true
    statics: html
    # A command runs in another process and cannot evict a local cache, so its changes show only after this long.
    ttl: 30s
  upload:
    max-size: 2GB
    naming: random
  validation.rule-sets.post:
    rules:
      title: required|string|max:255|callback:io.luminova.demo.post.PostDraft::isStorable
      content: required|string|max:100000|callback:io.luminova.demo.post.PostDraft::isStorable
      # {id} is the route's capture, so an edited post may keep its slug.
      slug: nullable|string|max:80|alpha_dash:ascii|lowercase|unique:posts,slug,{id}
    messages:
      title.required: Post title is required.
      title.callback: Post title has a character that cannot be stored.
      content.required: Post content is required.
      content.callback: Post content has a character that cannot be stored.
      slug.alpha_dash: "“{value}” cannot be a short link. Use a-z, 0-9, - and _."
      slug.unique: Another post has this short link.

---
# One machine: everything is in a folder or in memory.
spring:
  config.activate.on-profile: "!cluster"
  # With no connection to Redis, Spring Session leaves sessions to the server.
  autoconfigure.exclude: org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration
  datasource:
    # WRITE_DELAY: H2 would write a commit up to half a second late, and a killed process would lose posts.
    # AUTO_SERVER: the first process to open the file serves it to the others, so commands work beside the server.
    url: jdbc:h2:file:${demo.data}/demo;WRITE_DELAY=0;AUTO_SERVER=TRUE
    username: sa
demo.data: ./data
luminova.upload.upload-path: ${demo.data}/uploads

---
# Several machines: PostgreSQL, Redis and a bucket. compose.yaml shows the addresses and secrets to add.
spring:
  config.activate.on-profile: cluster
  data.redis.timeout: 2s
server.forward-headers-strategy: native
luminova.page-cache.store: redis
luminova.throttle.store: redis
