package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.runner.JobRunner;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;

/**
 * A new directory for generated input and for outputs, and the runner that works in it. That
 * directory is all that is ever removed: at the end, after a failure, or on Ctrl-C.
 */
final class Workspace implements Closeable {
  private final FileSystem fileSystem;
  private final Path root;
  private final TrialRunner runner;
  private final Runnable onShutdown = this::removeQuietly;

  /** The default parent is the temporary directory, or on a cluster the user's home. */
  Workspace(Configuration settings, @Nullable Path chosenParent) throws IOException {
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
    if (local && !"file".equals(fileSystem.getUri().getScheme())) {
      throw new IOException("--work " + parent + ": the local runner needs a local directory");
    }
    root = fileSystem.makeQualified(new Path(parent, "vm-powersort-bench-" + UUID.randomUUID()));
    runner =
        local
            ? new FreshJvmRunner(settings, java.nio.file.Path.of(root.toUri().getPath()))
            : new ClusterRunner(settings);
    if (!FileSystem.mkdirs(fileSystem, root, new FsPermission("700"))) {
      throw new IOException("cannot create " + root);
    }
    // Hooks of higher priority run first, and this one needs the file system still open.
    ShutdownHookManager.get().addShutdownHook(onShutdown, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
  }

  FileSystem fileSystem() {
    return fileSystem;
  }

  Path resolve(String name) {
    return new Path(root, name);
  }

  TrialRunner runner() {
    return runner;
  }

  @Override
  public void close() throws IOException {
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(onShutdown);
    }
    remove();
  }

  private void remove() throws IOException {
    try {
      runner.abort();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      fileSystem.delete(root, true);
    }
  }

  private void removeQuietly() {
    try {
      remove();
    } catch (IOException e) {
      System.err.println("bench: cannot remove " + root + ": " + e.getMessage());
    }
  }
}
