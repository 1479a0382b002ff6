package org.fairprice.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.PrintStream;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.pricepath.PathSolver;
import org.fairprice.engine.pricepath.PricePath;
import org.junit.jupiter.api.Test;

/** Imports point one way (docs/development.md). Between modules, Maven sees to that. */
class LayoutTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.fairprice");

  private static final String[] TOPICS = {
    "..steadystate..",
    "..monopoly..",
    "..pricepath..",
    "..optimum..",
    "..newkeynesian..",
    "..calibration..",
    "..evaluation.."
  };

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(CODE);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.fairprice.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void numericsKnowsNoEconomics() {
    noClasses()
        .that()
        .resideInAPackage("..numerics")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.fairprice..")
                .and(DescribedPredicate.not(resideInAPackage("..numerics"))))
        .check(CODE);
  }

  @Test
  void theModelKnowsNoSolver() {
    forbid("..engine.internal..", TOPICS);
    forbid(
        "..engine.internal.model",
        "..numerics",
        "..engine.internal",
        "org.ojalgo..",
        "org.apache..");
    forbid("org.fairprice.engine", "..engine.*..");
  }

  @Test
  void theEngineHasNoFilesAndNoThreads() {
    forbid("org.fairprice.engine..", "java.nio.file..", "java.net..", "java.util.concurrent..");
    noClasses()
        .that()
        .resideInAPackage("org.fairprice.engine..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, File.class, PrintStream.class)
        .check(CODE);
  }

  @Test
  void onlyExperimentsGoPastTheEvaluator() {
    noClasses()
        .that()
        .resideInAPackage("org.fairprice.sweep..")
        .and()
        .resideOutsideOfPackages("..experiment", "..economy")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("..steadystate..", "..monopoly..", "..newkeynesian..")
                .or(belongToAnyOf(PathSolver.class, PricePath.class)))
        .check(CODE);
    forbid("org.fairprice.sweep..", "..engine.internal..");
  }

  @Test
  void onlyTheEdgeReadsSettings() {
    classes()
        .that()
        .resideInAPackage("..request")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage(
            "..request", "..experiment", "org.fairprice.sweep", "org.fairprice.cli..")
        .check(CODE);
  }

  @Test
  void chartsSolveNothing() {
    forbid(
        "..chart",
        "..steadystate..",
        "..monopoly..",
        "..pricepath..",
        "..calibration..",
        "..evaluation..",
        "..request");
    noClasses()
        .that()
        .resideInAPackage("..chart")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(EquilibriumSolver.class)
        .check(CODE);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    assertThat(
            CODE.stream()
                .filter(
                    type ->
                        type.getModifiers().contains(JavaModifier.PUBLIC)
                            && !type.getPackageName().contains("internal"))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getName))
        .isNotEmpty()
        .noneMatch(name -> name.contains(".internal."));
  }
}
