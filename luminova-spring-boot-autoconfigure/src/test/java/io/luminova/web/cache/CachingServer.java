package io.luminova.web.cache;

import io.luminova.routing.CachedPages;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A real server for all tests of a class, whose page cache is on, and empty before each. */
final class CachingServer implements BeforeAllCallback, BeforeEachCallback, AfterAllCallback {
    private final Class<?> site;
    private final String[] properties;
    private RunningServer running;

    CachingServer(Class<?> site, String... properties) {
        this.site = site;
        this.properties = properties;
    }

    @Override
    public void beforeAll(ExtensionContext tests) {
        running = RunningServer.start(
                RunningServer.application(site).properties("luminova.page-cache.enabled=true"), properties);
    }

    @Override
    public void beforeEach(ExtensionContext test) {
        bean(CachedPages.class).clear();
    }

    @Override
    public void afterAll(ExtensionContext tests) {
        running.close();
    }

    RunningServer running() {
        return running;
    }

    <T> T bean(Class<T> type) {
        return running.context().getBean(type);
    }

    Wire.Reply send(String line, String... headers) {
        return running.send(line, headers);
    }
}
