# Added to the demo's own application.yml for tests in this JVM. Each test class brings its own data folder.
spring:
  main.banner-mode: "off"
  # These tests skip main(), which keeps H2's port on loopback, so they open no port.
  datasource.url: jdbc:h2:file:${demo.data}/demo;DB_CLOSE_ON_EXIT=FALSE
logging.level.root: warn
# These tests all log in from one address.
luminova.throttle.limits.login.max: 100
