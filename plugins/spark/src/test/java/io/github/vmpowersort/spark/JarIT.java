package io.github.vmpowersort.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.ExternalSorter;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JarIT {
  /** A tool that rewrote the classes might drop the unreachable code of an inlining barrier. */
  @Test
  void holdsTheEngineAsItWasBuiltAndNothingOfHadoopOrSpark() throws Exception {
    Path jar =
        Path.of(ExternalSorter.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assertThat(jar).hasFileName("vm-powersort-spark_2.13.jar");
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      List<String> engine =
          zip.stream()
              .map(ZipEntry::getName)
              .filter(
                  name ->
                      name.endsWith(".class") && !name.startsWith("io/github/vmpowersort/spark/"))
              .toList();
      assertThat(engine).isNotEmpty().noneMatch(name -> name.contains("/hadoop/"));
      for (String name : engine) {
        assertThat(Path.of(System.getProperty("operator.classes"), name))
            .hasBinaryContent(zip.getInputStream(zip.getEntry(name)).readAllBytes());
      }
    }
  }
}
