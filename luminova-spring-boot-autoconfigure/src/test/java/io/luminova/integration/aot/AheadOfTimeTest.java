package io.luminova.integration.aot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.reflection;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.resource;

import io.luminova.cli.builtin.BuiltInCommands;
import io.luminova.integration.aot.library.Library;
import io.luminova.testing.Jvm;
import io.luminova.upload.UploadResult;
import io.luminova.validation.RulesValidator;
import io.luminova.validation.ValidateValidator;
import io.luminova.validation.Violation;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.tika.mime.MimeTypes;
import org.hibernate.validator.internal.engine.constraintvalidation.ConstraintValidatorContextImpl;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.server.servlet.context.AnnotationConfigServletWebServerApplicationContext;
import org.springframework.context.aot.AbstractAotProcessor;
import org.springframework.context.aot.ContextAotProcessor;
import org.springframework.context.support.GenericApplicationContext;

/** Processes an application as {@code process-aot} does, and looks at the hints and at the running result. */
@ExtendWith(OutputCaptureExtension.class)
class AheadOfTimeTest {
    @TempDir
    static Path generated;

    static RuntimeHints hints;

    @BeforeAll
    static void process() {
        AbstractAotProcessor.Settings settings = AbstractAotProcessor.Settings.builder()
                .sourceOutput(generated)
                .classOutput(generated)
                .resourceOutput(generated)
                .groupId("io.luminova")
                .artifactId("library")
                .build();
        new ContextAotProcessor(Library.class, settings) {
            @Override
            protected GenericApplicationContext prepareApplicationContext(Class<?> application) {
                var context = new AnnotationConfigServletWebServerApplicationContext();
                context.register(application);
                context.registerBean(
                        BeanFactoryInitializationAotProcessor.class,
                        () -> beans -> (generation, code) -> hints = generation.getRuntimeHints());
                return context;
            }
        }.process();
    }

    private static Predicate<RuntimeHints> calls(Class<?> type, String method) {
        return reflection()
                .onMethodInvocation(Stream.of(type.getDeclaredMethods())
                        .filter(declared -> declared.getName().equals(method))
                        .findFirst()
                        .orElseThrow());
    }

    private static Predicate<RuntimeHints> creates(Class<?> type) {
        return reflection().onConstructorInvocation(type.getDeclaredConstructors()[0]);
    }

    @Test
    void handlersAndCommandsCanBeCalledHoweverTheyAreDeclared() {
        assertThat(hints)
                .matches(calls(Library.Books.class, "show"))
                .matches(calls(Library.Catalogue.class, "show"))
                .matches(calls(Library.Books.class, "guard"))
                .matches(calls(Library.Pages.class, "about"))
                .matches(calls(Library.Tasks.class, "count"))
                .matches(calls(BuiltInCommands.class, "routes"))
                .matches(calls(Library.Errors.class, "onError"))
                .matches(creates(Library.Errors.class))
                .matches(calls(Library.Outside.class, "onHookError"));
    }

    @Test
    void bodiesAndResultsCanBeBound() throws Exception {
        assertThat(hints)
                .matches(calls(Library.Chapter.class, "title"))
                .matches(calls(Library.About.class, "text"))
                .matches(calls(Library.Failed.class, "rules"))
                .matches(creates(Library.NewBook.class))
                .matches(creates(Library.Author.class))
                .matches(calls(UploadResult.class, "toJson"))
                .matches(calls(Violation.class, "message"))
                .matches(creates(Class.forName("io.luminova.upload.ledger.ChunkLedger$ChunkDigest")));
    }

    @Test
    void rulesCanRun() {
        assertThat(hints)
                .matches(creates(RulesValidator.class))
                .matches(creates(ValidateValidator.class))
                .matches(reflection().onFieldAccess(ConstraintValidatorContextImpl.class, "basePath"))
                .matches(reflection().onFieldAccess(Library.Loan.class, "days"))
                .matches(reflection().onFieldAccess(Library.Imported.class, "contact"))
                .matches(calls(Library.Imported.class, "getSource"))
                .matches(calls(Library.Checks.class, "isWelcome"))
                .matches(calls(Library.Outside.class, "isOdd"));
    }

    @Test
    void fileTypesCanBeRead() {
        assertThat(hints)
                .matches(resource().forResource(TypeReference.of(MimeTypes.class), "tika-mimetypes.xml"))
                .matches(resource().forResource("io/luminova/messages_en.properties"))
                .matches(resource().forResource("io/luminova/messages_zh.properties"))
                .matches(resource().forResource("io/luminova/integration/aot/types.json"));
    }

    @Test
    void whatNothingReachesGetsNoHint() {
        assertThat(hints)
                .matches(calls(Library.Pages.class, "unused").negate())
                .matches(calls(Library.Unrelated.class, "text").negate())
                .matches(reflection()
                        .onFieldAccess(Library.Shelves.class, "firstChapter")
                        .negate());
    }

    @Test
    void injectionThatWouldBeLostIsReported(CapturedOutput log) {
        assertThat(log).contains("Library$Outside is no bean").doesNotContain("Library$Errors is no bean");
    }

    @Test
    void theProcessedApplicationServesRoutesRulesAndUploads() throws Exception {
        List<String> classPath = new ArrayList<>(Jvm.classPath());
        classPath.add(0, generated.toString());
        try (Stream<Path> files = Files.walk(generated)) {
            String[] arguments = Stream.concat(
                            Stream.of("-proc:none", "-nowarn", "-cp", String.join(File.pathSeparator, classPath)),
                            files.map(Path::toString).filter(file -> file.endsWith(".java")))
                    .toArray(String[]::new);
            assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                    .isZero();
        }
        List<String> replies = Jvm.run(
                classPath,
                Library.class,
                "-Dspring.aot.enabled=true",
                "-Dluminova.upload.upload-path=" + generated.resolve("uploads"));
        assertThat(replies)
                .startsWith(
                        "200 true",
                        "200 {\"id\":7,\"chapters\":[{\"title\":\"One\"}]}",
                        "403 {\"status\":403,\"rules\":[]}",
                        "200 {\"text\":\"us\"}",
                        "404 no such hook",
                        "200 Ann",
                        "422 {\"status\":422,\"rules\":[\"isbn\",\"required\"]}",
                        "200 3",
                        "422 {\"status\":422,\"rules\":[\"callback\"]}");
        assertThat(replies).last().asString().startsWith("200 {\"complete\":true");
    }
}
