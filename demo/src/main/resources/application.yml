server:
  address: 127.0.0.1
  port: 8080

demo:
  data: ./data

spring:
  application.name: luminova-demo
  datasource:
    # WRITE_DELAY: H2 would write a commit up to half a second late, and a killed process would lose posts.
    # AUTO_SERVER: the first process to open the file serves it to the others, so commands work beside the server.
    url: jdbc:h2:file:${demo.data}/demo;WRITE_DELAY=0;AUTO_SERVER=TRUE
    username: sa
  servlet.multipart:
    # One request carries one chunk. Lazy parsing lets the token guard refuse a stranger before the body is read.
    max-file-size: 2MB
    resolve-lazily: true

luminova:
  cli.enabled: true
  contexts:
    web.on-error: page
    api.on-error: problem
  upload:
    upload-path: ${demo.data}/uploads
    max-size: 2GB
    if-existed: retain
  validation.rule-sets.post:
    rules:
      title: required|string|max(255)|callback(io.luminova.demo.post.PostDraft::isStorable)
      content: required|string|max(100000)|callback(io.luminova.demo.post.PostDraft::isStorable)
    messages:
      title.required: Post title is required.
      title.callback: Post title has a character that cannot be stored.
      content.required: Post content is required.
      content.callback: Post content has a character that cannot be stored.
