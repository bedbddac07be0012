package io.luminova.demo;

import java.util.List;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.annotation.Profile;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import org.springframework.util.Assert;

/** Stops the start before anything connects, if an instance would fall back on a store or a secret of its own. */
@Component
@Profile("cluster")
class ClusterCheck implements BeanFactoryPostProcessor {
    private static final List<String> SHARED = List.of(
            "demo.token",
            "demo.password",
            "spring.datasource.url",
            "spring.data.redis.url",
            "luminova.upload.s3.bucket");

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        Environment environment = beans.getBean(Environment.class);
        List<String> missing = SHARED.stream()
                .filter(name -> environment.getProperty(name, "").isBlank())
                .toList();
        Assert.state(missing.isEmpty(), "The profile cluster needs these, the same on every instance: " + missing);
    }
}
