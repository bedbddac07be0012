server:
  address: 127.0.0.1
  port: 8080

demo:
  data: ./data

spring:
  application.name: luminova-demo
  datasource:
    # By default H2 writes a commit up to half a second late, so a killed process would lose acknowledged posts.
    url: jdbc:h2:file:${demo.data}/demo;WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE
    username: sa
  servlet.multipart:
    # One request carries one chunk. Lazy parsing lets the token guard refuse a stranger before the body is read.
    max-file-size: 2MB
    resolve-lazily: true

luminova:
  contexts:
    web.on-error: page
    api.on-error: problem
  upload:
    upload-path: ${demo.data}/uploads
    max-size: 2GB
    if-existed: retain
