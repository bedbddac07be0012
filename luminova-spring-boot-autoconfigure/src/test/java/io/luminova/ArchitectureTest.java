package io.luminova;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.luminova.routing.Route;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .importUrl(Route.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.luminova.(**)").should().beFreeOfCycles().check(LIBRARY);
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
}
