package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.runner.JobRunner;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;

/**
 * A new directory for generated input and for outputs, and on a cluster a second one on this
 * machine. They are all that is ever removed: at the end, after a failure, or on Ctrl-C.
 */
final class Workspace implements Closeable {
  /** Ends whatever still writes to the workspace. */
  interface Stop {
    void run() throws IOException, InterruptedException;
  }

  private static final String PREFIX = "vm-powersort-bench-";

  private final Configuration settings;
  private final FileSystem fileSystem;
  private final Path root;
  private final java.nio.file.Path localDirectory;
  private final Runnable onShutdown = this::removeQuietly;
  private volatile Stop stop = () -> {};
  private boolean removed;

  /** The default parent is the temporary directory, or on a cluster the user's home. */
  Workspace(Configuration settings, @Nullable Path chosenParent) throws IOException {
    this.settings = settings;
    boolean local = JobRunner.isLocal(settings);
    Path parent;
    if (chosenParent != null) {
      parent = chosenParent;
    } else if (local) {
      parent =
          new Path("file", null, new File(System.getProperty("java.io.tmpdir")).getAbsolutePath());
    } else {
      parent = FileSystem.get(settings).getHomeDirectory();
    }
    fileSystem = parent.getFileSystem(settings);
    if (chosenParent != null
        && !(fileSystem.exists(parent) && fileSystem.getFileStatus(parent).isDirectory())) {
      throw new IOException("--work " + parent + ": no such directory");
    }
    if (local && !isOnThisMachine()) {
      throw new IOException("--work " + parent + ": the local runner needs a local directory");
    }
    root = fileSystem.makeQualified(new Path(parent, PREFIX + UUID.randomUUID()));
    if (!FileSystem.mkdirs(fileSystem, root, new FsPermission("700"))) {
      throw new IOException("cannot create " + root);
    }
    localDirectory =
        isOnThisMachine()
            ? java.nio.file.Path.of(root.toUri().getPath())
            : Files.createTempDirectory(PREFIX).toAbsolutePath();
    // Hooks of higher priority run first, and this one needs the file system still open.
    ShutdownHookManager.get().addShutdownHook(onShutdown, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
  }

  private boolean isOnThisMachine() {
    return "file".equals(fileSystem.getUri().getScheme());
  }

  void beforeRemoval(Stop action) {
    stop = action;
  }

  Configuration settings() {
    return settings;
  }

  java.nio.file.Path localDirectory() {
    return localDirectory;
  }

  Path input() {
    return new Path(root, "input");
  }

  /** The same for every run, in case a job writes the name into its output. */
  Path output() {
    return new Path(root, "run/out");
  }

  /** A local path is given without its scheme where Hadoop allows, so that a shell can use it. */
  String argumentFor(Path path) {
    boolean localByDefault = "file".equals(FileSystem.getDefaultUri(settings).getScheme());
    return localByDefault && isOnThisMachine() ? path.toUri().getPath() : path.toString();
  }

  /** Removes the output, and whatever a chain wrote beside it, such as {@code {out}-step1}. */
  synchronized void clearOutput() throws IOException {
    checkNotRemoved();
    remove(output().getParent());
    fileSystem.mkdirs(output().getParent());
  }

  /** Replaces any earlier input. */
  synchronized OutputStream createInput() throws IOException {
    checkNotRemoved();
    return fileSystem.create(input(), true);
  }

  /** After Ctrl-C the main thread runs on for a moment, and must not make the directory anew. */
  private void checkNotRemoved() throws IOException {
    if (removed) {
      throw new IOException("stopped");
    }
  }

  @Override
  public void close() throws IOException {
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(onShutdown);
    }
    removeAll();
  }

  private synchronized void removeAll() throws IOException {
    removed = true;
    try {
      stop.run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      // This removes the links to the user's site files, and does not follow them.
      FileUtil.fullyDelete(localDirectory.toFile());
      remove(root);
    }
  }

  private void remove(Path directory) throws IOException {
    if (fileSystem.exists(directory) && !fileSystem.delete(directory, true)) {
      throw new IOException("cannot remove " + directory);
    }
  }

  private void removeQuietly() {
    try {
      removeAll();
    } catch (IOException e) {
      System.err.println("bench: " + e.getMessage());
    }
  }
}
