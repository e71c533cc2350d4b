package synth.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the code to the structure that docs/architecture.md describes. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("synth");

  @ParameterizedTest
  @CsvSource({
    "base, base",
    "tcl, base",
    "ir, base",
    "logic, base",
    "liberty, base ir logic",
    "frontend, base ir",
    "passes, base ir logic",
    "timing, base ir logic liberty",
    "techmap, base ir logic liberty passes timing",
    "gateopt, base ir logic liberty passes timing techmap",
    "equiv, base ir logic liberty passes.infer",
    "writers, base ir logic liberty timing",
    "sdc, base ir logic liberty timing tcl",
    "flow, base ir logic liberty frontend passes timing techmap gateopt equiv writers sdc tcl",
    "reports, base ir logic liberty passes timing equiv sdc flow cli.report"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String used) {
    String[] allowed =
        Stream.concat(
                Arrays.stream((module + " " + used).split(" ")).map(name -> "synth." + name + ".."),
                Stream.of("", "java..", "it.unimi..", "org..", "com.google..", "com.glaforge.."))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("synth." + module + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("synth.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackage("..grammar")
        .should()
        .beFinal()
        .check(PRODUCT);
  }
}
