package io.luminova.acceptance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CommandResult;
import io.luminova.cli.Commands;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.scan.RouteRegistry;
import io.luminova.routing.table.RouteTable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class ExportTest {
    @TempDir
    Path folder;

    @Test
    void theCompiledExportGivesTheSameTable() {
        RouteConfigurer inCode = router -> router.get("/in-code", "Pages::home");
        ApplicationContextRunner site =
                CommandApplication.with(Site.BEANS).withBean(RouteConfigurer.class, () -> inCode);
        assertSameTable(site, 8, getClass().getClassLoader());
    }

    @Test
    void namedGuardsKeepTheirOrder() {
        assertSameTable(
                CommandApplication.with(NamedGuardListingTest.Users.class),
                1,
                getClass().getClassLoader());
    }

    @Test
    void aClassWithMoreRoutesThanOneJavaMethodCanDeclareIsExported() throws Exception {
        String routes = IntStream.range(0, 2500)
                .mapToObj(i -> "@io.luminova.routing.Route(value = \"/r%d\", name = \"r%d\", aliases = \"/a%d\")"
                                .formatted(i, i, i)
                        + (i % 100 == 99 ? " void m" + i + "() {}" : ""))
                .collect(Collectors.joining("\n"));
        try (URLClassLoader loader = compile(
                "Large", "public class Large {" + routes + "}", getClass().getClassLoader())) {
            assertSameTable(CommandApplication.with(loader.loadClass("Large")).withClassLoader(loader), 5000, loader);
        }
    }

    private void assertSameTable(ApplicationContextRunner application, int routes, ClassLoader parent) {
        application.run(annotated -> {
            RouteTable expected = annotated.getBean(RouteRegistry.class).table();
            assertThat(expected.routes().values()).hasSize(routes);
            CommandResult export =
                    annotated.getBean(Commands.class).run("luminova", "export", "--package", "com.example");
            assertThat(export.err()).isEmpty();
            assertThat(export.out()).matches("\\p{ASCII}*").doesNotContain("/in-code");
            try (URLClassLoader loader = compile("ExportedRoutes", export.out(), parent)) {
                application
                        .withClassLoader(loader)
                        .withUserConfiguration(loader.loadClass("com.example.ExportedRoutes"))
                        .withPropertyValues("luminova.routing.annotations=false")
                        .run(exported -> {
                            RouteTable actual =
                                    exported.getBean(RouteRegistry.class).table();
                            assertThat(actual.definitions()).isEqualTo(expected.definitions());
                            assertThat(actual.commands()).isEqualTo(expected.commands());
                            // Patterns are equal whatever their captures are called.
                            assertThat(actual.definitions().toString())
                                    .isEqualTo(expected.definitions().toString());
                        });
            }
        });
    }

    private URLClassLoader compile(String name, String source, ClassLoader parent) throws IOException {
        Path classes = Files.createDirectory(folder.resolve(name));
        Path file = Files.writeString(classes.resolve(name + ".java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-d",
                                classes.toString(),
                                "-cp",
                                System.getProperty("java.class.path"),
                                file.toString()))
                .isZero();
        return new URLClassLoader(new URL[] {classes.toUri().toURL()}, parent);
    }
}
