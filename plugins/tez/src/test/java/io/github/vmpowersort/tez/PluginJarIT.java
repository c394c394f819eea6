package io.github.vmpowersort.tez;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

class PluginJarIT {
  /** The operator's build changes its classes after the compiler, which shading must not undo. */
  @Test
  void holdsOnlyOurClassesAndEachAsItWasBuilt() throws Exception {
    try (JarFile jar = new JarFile("target/vm-powersort-tez.jar")) {
      List<JarEntry> classes =
          jar.stream().filter(entry -> entry.getName().endsWith(".class")).toList();
      assertThat(classes)
          .extracting(JarEntry::getName)
          .contains("io/github/vmpowersort/ExternalSorter.class")
          .allMatch(name -> name.startsWith("io/github/vmpowersort/"));
      for (JarEntry entry : classes) {
        try (InputStream built = getClass().getResourceAsStream("/" + entry.getName())) {
          assertThat(jar.getInputStream(entry).readAllBytes())
              .as(entry.getName())
              .isEqualTo(built.readAllBytes());
        }
      }
    }
  }
}
