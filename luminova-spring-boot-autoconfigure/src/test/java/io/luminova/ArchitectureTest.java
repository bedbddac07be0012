package io.luminova;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAnnotation;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaEnumConstant;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceRule;
import io.luminova.cli.Terminal;
import io.luminova.routing.Route;
import io.luminova.validation.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .importUrl(Route.class.getProtectionDomain().getCodeSource().getLocation());
    private static final Set<String> API_PACKAGES = Set.of(
            "io.luminova.routing",
            "io.luminova.validation",
            "io.luminova.upload",
            "io.luminova.upload.s3",
            "io.luminova.cli",
            "io.luminova.test");

    /** An API package and its own internals may use each other. */
    @Test
    void packagesFormNoCycle() {
        SliceRule rule = slices().matching("io.luminova.(**)").should().beFreeOfCycles();
        for (String api : API_PACKAGES) {
            rule = rule.ignoreDependency(resideInAPackage(api + ".*.."), resideInAPackage(api));
        }
        rule.check(LIBRARY);
    }

    /**
     * Two arrows run back, because released signatures have them: a router hands a {@code Terminal} to commands, and a
     * {@code RouteError}, which {@code web.error} makes and shows, lists each {@code Violation}.
     */
    @Test
    void topLevelPackagesFormNoCycle() {
        slices().matching("io.luminova.(*)..")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAPackage("io.luminova.routing.."), equivalentTo(Terminal.class))
                .ignoreDependency(
                        resideInAnyPackage("io.luminova.routing", "io.luminova.web.error"),
                        equivalentTo(Violation.class))
                .check(LIBRARY);
    }

    @Test
    void theEnginesArePlainJava() {
        classes()
                .that()
                .resideInAnyPackage(
                        "..routing.pattern..", "..routing.table..", "..validation.rule..", "io.luminova.text..")
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackages("org.springframework..", "jakarta..")
                .check(LIBRARY);
    }

    @Test
    void nothingDependsOnTheAutoConfiguration() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.luminova.autoconfigure..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.luminova.autoconfigure..")
                .check(LIBRARY);
    }

    @Test
    void noInternalTypeIsInASignatureOfTheApi() {
        Set<String> leaks = new TreeSet<>();
        for (JavaClass type : LIBRARY) {
            if (isApi(type)) {
                signatureOf(type)
                        .filter(used -> used.getPackageName().startsWith("io.luminova") && !isApi(used))
                        .forEach(used -> leaks.add(type.getName() + " shows " + used.getName()));
            }
        }

        assertThat(leaks).isEmpty();
    }

    @Test
    void noTwoClassesShareASimpleName() {
        Map<String, List<String>> packages = LIBRARY.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getPackageName, toList())));

        assertThat(packages.entrySet())
                .filteredOn(name -> name.getValue().size() > 1)
                .isEmpty();
    }

    private static boolean isApi(JavaClass type) {
        return API_PACKAGES.contains(type.getPackageName())
                && isVisible(type)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    private static boolean isVisible(HasModifiers element) {
        Set<JavaModifier> modifiers = element.getModifiers();
        return (modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED))
                && !modifiers.contains(JavaModifier.SYNTHETIC);
    }

    /** Every class that a user of this one meets in its declaration, and in those of its visible members. */
    private static Stream<JavaClass> signatureOf(JavaClass type) {
        List<JavaType> types = new ArrayList<>(type.getInterfaces());
        type.getSuperclass().ifPresent(types::add);
        types.addAll(type.getTypeParameters());
        List<JavaAnnotation<?>> annotations = new ArrayList<>(type.getAnnotations());
        for (JavaMember member : type.getMembers()) {
            if (isVisible(member)) {
                types.addAll(member.getAllInvolvedRawTypes());
                annotations.addAll(member.getAnnotations());
                if (member instanceof JavaCodeUnit code) {
                    types.addAll(code.getExceptionTypes());
                    code.getParameterAnnotations().forEach(annotations::addAll);
                }
            }
        }
        return Stream.concat(
                types.stream().flatMap(used -> used.getAllInvolvedRawTypes().stream()),
                annotations.stream().flatMap(ArchitectureTest::namedBy));
    }

    /** The classes in an annotation or in one of its values. */
    private static Stream<JavaClass> namedBy(Object value) {
        if (value instanceof JavaAnnotation<?> annotation) {
            return Stream.concat(
                    Stream.of(annotation.getRawType()),
                    annotation.getProperties().values().stream().flatMap(ArchitectureTest::namedBy));
        }
        if (value instanceof Object[] values) {
            return Stream.of(values).flatMap(ArchitectureTest::namedBy);
        }
        if (value instanceof JavaEnumConstant constant) {
            return Stream.of(constant.getDeclaringClass());
        }
        return value instanceof JavaClass type ? Stream.of(type) : Stream.empty();
    }
}
