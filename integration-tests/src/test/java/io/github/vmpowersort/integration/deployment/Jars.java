package io.github.vmpowersort.integration.deployment;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** The files that the build made, Hadoop's jars, and small jars that tests make. */
final class Jars {
  private static final Path ROOT = Path.of(System.getProperty("project.root")).normalize();

  static final Path OPERATOR =
      ROOT.resolve(
          "operator/target/vm-powersort-operator-"
              + System.getProperty("project.version")
              + ".jar");
  static final Path JOBS = ROOT.resolve("jobs/target/vm-powersort-jobs.jar");
  static final Path SITE_FILE = ROOT.resolve("conf/vm-powersort.xml");

  private Jars() {}

  /** This JVM's Hadoop, without any class of this project. */
  static List<String> hadoop() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> entry.endsWith(".jar") && !entry.endsWith("-tests.jar"))
        .filter(entry -> !new File(entry).getName().startsWith("vm-powersort"))
        .toList();
  }

  /** Packs a class and those nested in it. */
  static Path pack(Path directory, Class<?> type, Map<String, String> attributes)
      throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.forEach(manifest.getMainAttributes()::putValue);
    Path jar = directory.resolve(type.getSimpleName() + ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (Class<?> member : type.getNestMembers()) {
        String name = member.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(name));
        try (InputStream in = type.getClassLoader().getResourceAsStream(name)) {
          in.transferTo(out);
        }
      }
    }
    return jar;
  }
}
