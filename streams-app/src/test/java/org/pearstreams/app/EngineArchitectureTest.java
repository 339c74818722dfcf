package org.pearstreams.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;

class EngineArchitectureTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.pearstreams.engine");

    @Test
    void itKnowsNothingOfKafkaHttpOrTheApp() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "",
                        "java.lang..",
                        "java.util..",
                        "java.time..",
                        "java.math..",
                        "java.nio",
                        "java.nio.charset",
                        "java.io",
                        "org.pearstreams.core..",
                        "org.pearstreams.engine..",
                        "it.unimi..",
                        "com.fasterxml..",
                        "org.jspecify..")
                .check(ENGINE);
    }

    @Test
    void itReadsNoClockAndStartsNoThread() {
        String forbidden =
                "java.lang.System.(currentTimeMillis|nanoTime).*|java.time.*.now\\(.*|java.time.(Clock|InstantSource).*|java.util.(Date|Timer|Calendar)\\..*"
                        + "|java.lang.Thread.(<init>|start|sleep).*|java.util.concurrent.(Executors|ForkJoinPool|CompletableFuture).*";

        noClasses()
                .should()
                .accessTargetWhere(DescribedPredicate.<JavaAccess<?>>describe(
                        "is a clock or a thread",
                        access -> access.getTarget().getFullName().matches(forbidden)))
                .check(ENGINE);
    }

    @Test
    void itsPackagesAndItsClassesEachHaveAPlainOrder() {
        slices().matching("org.pearstreams.engine.(**)")
                .should()
                .beFreeOfCycles()
                .check(ENGINE);
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        return SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""));
                    }

                    @Override
                    public String getDescription() {
                        return "top-level classes";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(ENGINE);
    }
}
