package io.github.vmpowersort;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Packages follow the data, and depend one way. */
class LayeringTest {
  private static final String ROOT = "io.github.vmpowersort";
  private static final String[] CORE = {ROOT + ".internal.core"};
  private static final String[] ARRAYS = {ROOT, ROOT + ".internal.array"};
  private static final String[] RECORDS = {
    ROOT + ".internal.record",
    ROOT + ".internal.guess",
    ROOT + ".internal.detach",
    ROOT + ".internal.batch",
    ROOT + ".internal.buffer"
  };

  private static final JavaClasses OPERATOR =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void theCoreStandsAlone() {
    assertOnlyUses(CORE);
  }

  @Test
  void arraysAndRecordsUseOnlyTheCore() {
    assertOnlyUses(ARRAYS, CORE);
    assertOnlyUses(RECORDS, CORE);
  }

  @Test
  void theOperatorNeedsNothingButHadoop() {
    assertOnlyUses(new String[] {ROOT + ".."}, "org.apache.hadoop..", "org.slf4j..");
  }

  @Test
  void internalPackagesHaveNoCycles() {
    slices().matching(ROOT + ".internal.(*)").should().beFreeOfCycles().check(OPERATOR);
  }

  @Test
  void nothingInsideUsesThePlugIns() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".internal..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.Powersort(Collector|Sorter|Shuffle|Jobs)")
        .check(OPERATOR);
  }

  private static void assertOnlyUses(String[] layer, String... others) {
    String[] allowed =
        Stream.of(layer, others, new String[] {"java..", "org.jspecify.."})
            .flatMap(Stream::of)
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAnyPackage(layer)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(OPERATOR);
  }
}
