# Added to the demo's own application.yml. Each test class brings its own data folder.
spring.main.banner-mode: "off"
logging.level:
  root: warn
  io.luminova.demo.AccessToken: info
