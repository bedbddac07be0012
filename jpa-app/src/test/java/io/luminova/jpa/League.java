package io.luminova.jpa;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
class League {}
