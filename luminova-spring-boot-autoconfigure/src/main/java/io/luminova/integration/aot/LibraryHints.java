package io.luminova.integration.aot;

import io.luminova.cli.Option;
import io.luminova.cli.builtin.BuiltInCommands;
import io.luminova.integration.thymeleaf.TemplateRoutes;
import io.luminova.routing.DeleteRoute;
import io.luminova.routing.GetRoute;
import io.luminova.routing.Group;
import io.luminova.routing.Handler;
import io.luminova.routing.OnError;
import io.luminova.routing.PageCache;
import io.luminova.routing.PatchRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.routing.PutRoute;
import io.luminova.routing.Route;
import io.luminova.routing.RouteInfo;
import io.luminova.routing.RouteLink;
import io.luminova.routing.ViewFolder;
import io.luminova.upload.StoredFile;
import io.luminova.upload.UploadResult;
import io.luminova.validation.Rules;
import io.luminova.validation.RulesValidator;
import io.luminova.validation.Validate;
import io.luminova.validation.ValidateValidator;
import io.luminova.validation.Violation;
import io.luminova.web.link.DefaultRouteLink;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hibernate.validator.internal.engine.constraintvalidation.ConstraintValidatorContextImpl;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.annotation.ReflectiveRuntimeHintsRegistrar;
import org.springframework.util.ClassUtils;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.handler.WebRequestHandlerInterceptorAdapter;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Registers what the library itself reaches by reflection or loads as a resource, for a native image. Spring calls it
 * during ahead-of-time processing.
 */
final class LibraryHints implements RuntimeHintsRegistrar {
    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
        ReflectionHints reflection = hints.reflection();
        Stream.of(
                        Route.class,
                        GetRoute.class,
                        PostRoute.class,
                        PutRoute.class,
                        PatchRoute.class,
                        DeleteRoute.class,
                        Prefix.class,
                        OnError.class,
                        Handler.class,
                        Group.class,
                        ViewFolder.class,
                        PageCache.class,
                        Rules.class,
                        Validate.class,
                        Option.class)
                .flatMap(annotation -> Stream.concat(Stream.of(annotation), Stream.of(annotation.getDeclaredClasses())))
                .forEach(annotation -> {
                    reflection.registerType(annotation, MemberCategory.INVOKE_DECLARED_METHODS);
                    hints.proxies().registerJdkProxy(annotation);
                });

        // Their bean is declared without its class, so Spring does not find these by itself.
        new ReflectiveRuntimeHintsRegistrar().registerRuntimeHints(hints, BuiltInCommands.class);
        reflection.registerType(RulesValidator.class, MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
        reflection.registerType(ValidateValidator.class, MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
        reflection.registerType(ConstraintValidatorContextImpl.class, type -> type.withField("basePath"));
        reflection.registerType(
                AbstractMessageConverterMethodProcessor.class, type -> type.withField("contentNegotiationManager"));
        reflection.registerType(
                AbstractMessageConverterMethodArgumentResolver.class,
                type -> type.withField("messageConverters").withField("advice"));
        reflection.registerType(LocalValidatorFactoryBean.class, type -> type.withField("configurationInitializer"));

        new BindingReflectionHintsRegistrar()
                .registerReflectionHints(
                        reflection,
                        Violation.class,
                        UploadResult.class,
                        StoredFile.class,
                        RouteInfo.class,
                        ClassUtils.resolveClassName("io.luminova.upload.ledger.ChunkLedger", loader));
        hints.resources()
                .registerPattern("io/luminova/messages_*.properties")
                .registerPattern("org/apache/tika/mime/tika-mimetypes.xml")
                .registerPattern("custom-mimetypes.xml");

        Map.of(
                        "java.io.Console",
                        "isTerminal",
                        "java.lang.Object",
                        "toString",
                        "org.springframework.http.ResponseEntity$HeadersBuilder",
                        "build",
                        "org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping$HttpOptionsHandler",
                        "handle",
                        "org.apache.tomcat.util.http.InvalidParameterException",
                        "getErrorCode")
                .forEach((name, method) -> reflection.registerTypeIfPresent(
                        loader, name, type -> type.withMethod(method, List.of(), ExecutableMode.INVOKE)));
        reflection.registerTypeIfPresent(
                loader, "io.luminova.web.RouteChains$PathDescription", MemberCategory.INVOKE_PUBLIC_METHODS);
        reflection.registerType(RequestMappingHandlerMapping.class, MemberCategory.INVOKE_DECLARED_METHODS);
        reflection.registerType(HandlerFunction.class, MemberCategory.INVOKE_DECLARED_METHODS);
        reflection.registerType(
                WebRequestHandlerInterceptorAdapter.class, type -> type.withField("requestInterceptor"));
        Map.of(
                        "org.springframework.orm.jpa.EntityManagerFactoryAccessor",
                        "entityManagerFactory",
                        "org.eclipse.jetty.websocket.core.server.WebSocketMappings",
                        "mappings")
                .forEach(
                        (name, field) -> reflection.registerTypeIfPresent(loader, name, type -> type.withField(field)));
        Stream.of(
                        "jakarta.persistence.EntityManagerFactory",
                        "org.hibernate.engine.spi.SessionFactoryImplementor",
                        "org.apache.tomcat.websocket.server.WsServerContainer",
                        "org.eclipse.jetty.http.pathmap.PathMappings")
                .forEach(name -> reflection.registerTypeIfPresent(loader, name, MemberCategory.INVOKE_PUBLIC_METHODS));
        // Templates call these through SpEL.
        reflection.registerType(TemplateRoutes.class, MemberCategory.INVOKE_PUBLIC_METHODS);
        reflection.registerType(RouteLink.class, MemberCategory.INVOKE_PUBLIC_METHODS);
        reflection.registerType(DefaultRouteLink.class, MemberCategory.INVOKE_PUBLIC_METHODS);

        // These are only asked whether they are present.
        reflection.registerTypeIfPresent(loader, "org.thymeleaf.spring6.view.ThymeleafView");
        reflection.registerTypeIfPresent(loader, "tools.jackson.databind.ObjectMapper");

        reflection.registerTypeIfPresent(loader, "org.springframework.security.core.context.SecurityContextHolder");
    }
}
