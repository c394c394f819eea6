package io.github.vmpowersort.jobs.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;
import org.apache.hadoop.util.RunJar;
import org.jspecify.annotations.Nullable;

/** The user's jar, on the Hadoop that {@code bench} itself runs on. */
final class JarWorkload implements Workload {
  private final Path jar;
  private final String mainClass;
  private final @Nullable String manifestClass;
  private final List<String> arguments;

  JarWorkload(Path jar, @Nullable String chosenClass, List<String> arguments) throws IOException {
    this.jar = jar;
    this.arguments = List.copyOf(arguments);
    manifestClass = mainClassOf(jar);
    String main = chosenClass == null ? manifestClass : chosenClass;
    if (main == null) {
      throw new IllegalArgumentException(jar + " names no main class; give one with --class");
    }
    mainClass = main;
  }

  private static @Nullable String mainClassOf(Path jar) throws IOException {
    if (!Files.isRegularFile(jar)) {
      throw new IllegalArgumentException("--jar " + jar + ": no such file");
    }
    try (JarFile file = new JarFile(jar.toFile())) {
      Manifest manifest = file.getManifest();
      return manifest == null
          ? null
          : manifest.getMainAttributes().getValue(Attributes.Name.MAIN_CLASS);
    } catch (ZipException e) {
      throw new IllegalArgumentException("--jar " + jar + ": not a jar", e);
    }
  }

  @Override
  public String name() {
    return mainClass.substring(mainClass.lastIndexOf('.') + 1);
  }

  @Override
  public String commandText() {
    List<String> words = new ArrayList<>(List.of(jar.toString(), mainClass));
    words.addAll(arguments);
    return Workload.shellText(words);
  }

  @Override
  public List<String> command(Workspace workspace, PrivateSite site) throws IOException {
    // The local runner tells why a job failed only in a warning.
    JavaCommand java = new JavaCommand(site).option("-Dhadoop.root.logger=WARN,console");
    List<String> command;
    if (manifestClass == null) {
      command = java.running(RunJar.class.getName(), jar.toString(), mainClass);
    } else if (manifestClass.equals(mainClass)) {
      command = java.running(RunJar.class.getName(), jar.toString());
    } else {
      // RunJar would run the manifest's class, and hand it the chosen one as an argument.
      command = java.classPath(jar).running(mainClass);
    }
    command.addAll(CommandWorkload.fillIn(arguments, workspace, site));
    return command;
  }
}
