package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.hadoop.PowersortCollector;
import io.github.vmpowersort.jobs.bench.probe.Contender;
import io.github.vmpowersort.jobs.bench.probe.Meters;
import io.github.vmpowersort.jobs.bench.probe.Probe;
import io.github.vmpowersort.jobs.bench.probe.ProbePlan;
import io.github.vmpowersort.jobs.runner.JobRunner;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.hadoop.util.ClassUtil;
import org.apache.hadoop.util.RunJar;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * A copy of the site's configuration directory, with a contender's settings and our classes in it.
 *
 * <p>Hadoop's launchers put that directory first on the class path. So it is the one entry that
 * comes before Hadoop's own jars, as the {@link Probe} must, and that no {@code hadoop-env.sh}
 * drops.
 */
final class PrivateSite {
  private static final String OUR_PACKAGES = "io/github/vmpowersort";

  private final Site site;
  private final Path scratch;
  private final Path directory;
  private final Path taskJar;

  /** Writes only below {@code scratch}. */
  PrivateSite(Site site, Path scratch) throws IOException {
    this.site = site;
    this.scratch = scratch;
    directory = Files.createDirectory(scratch.resolve("conf"));
    taskJar = scratch.resolve("vm-powersort-bench.jar");
    copyClasses();
    write(Optional.empty(), site.usersSettings(), usersFile());
    Optional<Path> original = site.directory();
    if (original.isPresent()) {
      linkOtherFiles(original.get());
    }
  }

  Path directory() {
    return directory;
  }

  /** The user's {@code -D} and {@code -conf} settings, as one file for {@code -conf}. */
  Path usersFile() {
    return scratch.resolve("settings.xml");
  }

  ClassLoader classLoader() {
    return site.settings().getClassLoader();
  }

  /** Makes the next command run as {@code contender}, and record its jobs in {@code records}. */
  void switchTo(Contender contender, Path records) throws IOException {
    Map<String, String> added = new LinkedHashMap<>(localDirectories());
    added.putAll(site.usersSettings());
    added.putAll(Meters.raisedLimits(site.settings()));
    added.putAll(contender.settings(site.settings()));
    // Each project's defaults are loaded after the site files of the projects below it.
    for (String name : Site.FILE_NAMES) {
      write(site.file(name), added, directory.resolve(name));
    }
    new ProbePlan(contender, records, taskJar).installIn(directory);
  }

  /** Points Hadoop's launchers, and those built on them such as Pig's, at this directory. */
  void export(Map<String, String> environment) {
    String own = directory.toString();
    environment.put("HADOOP_CONF_DIR", own);
    environment.replace("YARN_CONF_DIR", own);
    environment.merge("HADOOP_CLASSPATH", own, (old, first) -> first + File.pathSeparator + old);
    environment.computeIfPresent("CLASSPATH", (name, old) -> own + File.pathSeparator + old);
  }

  /** The local runner's own files go where they will be removed, unless someone chose a place. */
  private Map<String, String> localDirectories() throws IOException {
    Map<String, String> directories = new LinkedHashMap<>();
    if (JobRunner.isLocal(site.settings())) {
      directories.put("hadoop.tmp.dir", scratch.resolve("hadoop").toString());
      directories.put(
          "mapreduce.jobtracker.staging.root.dir", scratch.resolve("staging").toString());
      directories.keySet().removeIf(name -> !site.leavesOpen(name));
    }
    // The local shuffle looks for a map's index under its percent-encoded path.
    URI uri = scratch.toFile().toURI();
    if (directories.containsKey("hadoop.tmp.dir") && !uri.getRawPath().equals(uri.getPath())) {
      throw new IOException(
          "Hadoop's local runner cannot work in "
              + scratch.getParent()
              + ", which has a space, %, #, ? or the like; choose another --work");
    }
    return directories;
  }

  private void copyClasses() throws IOException {
    String jar = ClassUtil.findContainingJar(Probe.class);
    if (jar != null) {
      // Under a name of its own, which none of the job's -libjars has.
      Files.copy(Path.of(jar), taskJar);
      RunJar.unJar(taskJar.toFile(), directory.toFile(), Pattern.compile(OUR_PACKAGES + "/.*"));
      return;
    }
    // In a build or an IDE, the two modules' classes are not yet in one jar.
    for (Class<?> type : List.of(Probe.class, PowersortCollector.class)) {
      Path source = JavaCommand.pathOf(type.getProtectionDomain().getCodeSource().getLocation());
      if (Files.isDirectory(source)) {
        copyTree(source.resolve(OUR_PACKAGES), directory.resolve(OUR_PACKAGES));
      } else {
        RunJar.unJar(source.toFile(), directory.toFile(), Pattern.compile(OUR_PACKAGES + "/.*"));
      }
    }
  }

  private static void copyTree(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : (Iterable<Path>) files.filter(Files::isRegularFile)::iterator) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  /**
   * Links, because some of these files are secret or unreadable. No name that is written here is
   * linked, so nothing is ever written through a link.
   */
  private void linkOtherFiles(Path original) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(original)) {
      for (Path entry : entries) {
        String name = entry.getFileName().toString();
        Path link = directory.resolve(name);
        if (!Site.FILE_NAMES.contains(name)
            && !ProbePlan.INSTALLED_NAMES.contains(name)
            && Files.notExists(link, LinkOption.NOFOLLOW_LINKS)) {
          Files.createSymbolicLink(link, entry.toAbsolutePath());
        }
      }
    }
  }

  /**
   * Appends properties to a copy of a site file. Hadoop's own writer would note each property's
   * first source, by which a job could take the site's choices for its user's.
   */
  private static void write(Optional<URL> original, Map<String, String> added, Path file)
      throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      DocumentBuilder parser = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
      Document document;
      if (original.isPresent()) {
        document = parser.parse(original.get().toString());
      } else {
        document = parser.newDocument();
        document.appendChild(document.createElement("configuration"));
      }
      for (Map.Entry<String, String> setting : added.entrySet()) {
        Node property = document.createElement("property");
        property.appendChild(document.createElement("name")).setTextContent(setting.getKey());
        property.appendChild(document.createElement("value")).setTextContent(setting.getValue());
        document.getDocumentElement().appendChild(property);
      }
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(document), new StreamResult(out));
    } catch (ParserConfigurationException | SAXException | TransformerException e) {
      throw new IOException("cannot write " + file, e);
    }
  }
}
