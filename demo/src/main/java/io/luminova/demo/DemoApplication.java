package io.luminova.demo;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Starts the server, or runs the command that the arguments name. */
@SpringBootApplication
public class DemoApplication {
    public static void main(String[] args) {
        // H2 shares its file with commands through a port, which it would otherwise open on every interface.
        System.setProperty("h2.bindAddress", "127.0.0.1");
        SpringApplication.run(DemoApplication.class, args);
    }
}
