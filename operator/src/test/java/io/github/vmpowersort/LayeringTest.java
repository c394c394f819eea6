package io.github.vmpowersort;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Packages follow the data, and depend one way. */
class LayeringTest {
  private static final String ROOT = "io.github.vmpowersort";
  private static final String HADOOP = ROOT + ".hadoop..";

  /** The packages that need only the JDK. Each uses only those before it. */
  private static final List<String> ENGINE =
      List.of(
          ROOT + ".internal.core",
          ROOT + ".key",
          ROOT + ".spi",
          ROOT + ".internal.memory",
          ROOT + ".internal.run",
          ROOT + ".internal.order",
          ROOT + ".internal.guess",
          ROOT + ".internal.batch",
          ROOT + ".internal.merge",
          ROOT + ".internal.store",
          ROOT + ".internal.engine");

  private static final JavaClasses OPERATOR =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void eachLayerOfTheEngineUsesOnlyThoseBelowIt() {
    for (int layer = 0; layer < ENGINE.size(); layer++) {
      assertOnlyUses(ENGINE.get(layer), ENGINE.subList(0, layer));
    }
  }

  @Test
  void theArraySortUsesOnlyTheCore() {
    assertOnlyUses(ROOT + ".internal.array", ENGINE.subList(0, 1));
  }

  @Test
  void allThatKnowsHadoopLiesInOneSubtree() {
    assertOnlyUses(ROOT, List.of(ROOT + ".internal..", ROOT + ".key", ROOT + ".spi"));
    classes()
        .that()
        .resideOutsideOfPackages(ROOT, ROOT + ".internal.array", HADOOP)
        .should()
        .resideInAnyPackage(ENGINE.toArray(String[]::new))
        .check(OPERATOR);
  }

  @Test
  void theOperatorNeedsNothingButHadoop() {
    assertOnlyUses(HADOOP, List.of(ROOT + "..", "org.apache.hadoop..", "org.slf4j.."));
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.github.(**)").should().beFreeOfCycles().check(OPERATOR);
  }

  @Test
  void oneClassKnowsOfGuessing() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".internal.guess")
        .and()
        .doNotHaveSimpleName("Orders")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + ".internal.guess")
        .check(OPERATOR);
  }

  private static void assertOnlyUses(String layer, List<String> others) {
    String[] allowed =
        Stream.concat(Stream.of(layer, "java..", "org.jspecify.."), others.stream())
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(layer)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(OPERATOR);
  }
}
