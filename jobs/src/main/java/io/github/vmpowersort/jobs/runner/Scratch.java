package io.github.vmpowersort.jobs.runner;

import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.jobs.cli.Failures;
import io.github.vmpowersort.jobs.cli.PathArguments;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;

/**
 * A command's temporary files, where its tasks can reach them and other users cannot. They are
 * removed when it is closed, or when the JVM ends before that.
 */
public final class Scratch implements Closeable {
  private static final String TEMPORARY_ROOT = "hadoop.tmp.dir";
  private static final FsPermission OWNER_ONLY = new FsPermission("700");

  private final Configuration settings;
  private final List<Path> owned = new CopyOnWriteArrayList<>();
  private final Runnable removal = this::removeAtExit;
  private @Nullable Path directory;
  private int paths;

  /**
   * Makes the local runner, too, keep its data in the given directories.
   *
   * @param directories the user's choice. With none, the files lie in {@code hadoop.tmp.dir}, or on
   *     a cluster in the user's home.
   */
  public Scratch(Configuration settings, List<String> directories) throws IOException {
    this.settings = settings;
    boolean local = JobRunner.isLocal(settings);
    if (local) {
      LocalRunner.useLeanFileSystem(settings);
    }
    List<Path> parents = new ArrayList<>();
    for (String name : directories) {
      Path parent = PathArguments.parse(name);
      FileSystem fileSystem =
          local ? FileSystem.getLocal(settings) : parent.getFileSystem(settings);
      parent = fileSystem.makeQualified(parent);
      if (!fileSystem.exists(parent) || !fileSystem.getFileStatus(parent).isDirectory()) {
        throw new IllegalArgumentException("-T " + name + ": no such directory");
      } else if (local && parent.toString().contains(",")) {
        throw new IllegalArgumentException(
            "-T " + name + ": Hadoop cannot work in a path with a comma");
      }
      parents.add(parent);
    }
    ShutdownHookManager.get().addShutdownHook(removal, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
    List<String> made = new ArrayList<>();
    for (Path parent : parents) {
      directory = makeDirectoryIn(parent);
      made.add(directory.toUri().getPath());
    }
    if (local && !made.isEmpty()) {
      UserSettings.setDefault(settings, TEMPORARY_ROOT, made.get(0));
      UserSettings.setDefault(settings, MRConfig.LOCAL_DIR, String.join(",", made));
    }
  }

  /** Returns a path that does not exist yet. */
  public Path newPath(String name) throws IOException {
    if (directory == null) {
      directory =
          makeDirectoryIn(
              JobRunner.isLocal(settings)
                  ? FileSystem.getLocal(settings)
                      .makeQualified(new Path(settings.get(TEMPORARY_ROOT)))
                  : FileSystem.get(settings).getHomeDirectory());
    }
    return new Path(directory, name + "." + ++paths);
  }

  /** Returns a hidden path that does not exist yet, in the directory of the given file. */
  public Path newPathBeside(Path file) {
    return newPathIn(file.getParent());
  }

  private Path newPathIn(Path parent) {
    Path path = new Path(parent, ".vm-powersort-" + UUID.randomUUID());
    owned.add(path);
    return path;
  }

  private Path makeDirectoryIn(Path parent) throws IOException {
    Path path = newPathIn(parent);
    FileSystem fileSystem = path.getFileSystem(settings);
    if (!fileSystem.mkdirs(parent) || !fileSystem.mkdirs(path, OWNER_ONLY)) {
      throw new IOException("cannot make a temporary directory in " + InputFiles.nameOf(parent));
    }
    return path;
  }

  private void remove() throws IOException {
    for (Path path : owned) {
      path.getFileSystem(settings).delete(path, true);
    }
  }

  private void removeAtExit() {
    try {
      remove();
    } catch (IOException e) {
      System.err.println("cannot remove temporary files: " + Failures.describe(e));
    }
  }

  @Override
  public void close() throws IOException {
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(removal);
      remove();
    }
  }
}
