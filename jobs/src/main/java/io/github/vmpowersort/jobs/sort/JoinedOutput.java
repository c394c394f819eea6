package io.github.vmpowersort.jobs.sort;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.jobs.runner.Scratch;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options.Rename;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import picocli.CommandLine.ExitCode;

/** Joins a finished job's part files into one stream or file. */
abstract class JoinedOutput {
  /** What a shell reports for a program that wrote to a pipe that nobody reads any more. */
  private static final int BROKEN_PIPE = 141;

  /** Writes the part files of a directory, in order, and returns the exit status. */
  abstract int write(Path parts, Configuration settings) throws IOException;

  static JoinedOutput toStandardOutput() {
    return new JoinedOutput() {
      @Override
      int write(Path parts, Configuration settings) throws IOException {
        try {
          // System.out would keep a full disk secret.
          copy(parts, new FileOutputStream(FileDescriptor.out), settings);
          return ExitCode.OK;
        } catch (IOException e) {
          if ("Broken pipe".equals(e.getMessage())) {
            return BROKEN_PIPE;
          }
          throw e;
        }
      }
    };
  }

  /**
   * Returns an output that is written beside the file, and then takes its place in one step.
   *
   * @throws IOException now, before any work is done, if the file cannot be written
   */
  static JoinedOutput toFile(Path file, Scratch scratch, Configuration settings)
      throws IOException {
    FileSystem fileSystem = file.getFileSystem(settings);
    Path target = fileSystem.makeQualified(file);
    String refusal = "cannot write " + InputFiles.nameOf(target) + ": ";
    if (ShellInputs.isStream(target)) {
      return new Device(target.toUri().getPath());
    } else if (isDirectory(fileSystem, target)) {
      throw new IOException(refusal + "it is a directory");
    } else if (!isDirectory(fileSystem, target.getParent())) {
      throw new IOException(refusal + "its directory does not exist");
    } else if (!"file".equals(target.toUri().getScheme())) {
      return new ClusterFile(target, scratch.newPathBeside(target));
    }
    java.nio.file.Path local = Paths.get(target.toUri().getPath());
    // A symbolic link stays, and the file that it leads to is replaced.
    local = Files.exists(local) ? local.toRealPath() : local;
    if (!Files.isWritable(local.getParent()) || (Files.exists(local) && !Files.isWritable(local))) {
      throw new IOException(refusal + "it or its directory is write-protected");
    }
    return new LocalFile(
        local, Paths.get(scratch.newPathBeside(new Path(local.toUri())).toUri().getPath()));
  }

  private static boolean isDirectory(FileSystem fileSystem, Path path) throws IOException {
    return fileSystem.exists(path) && fileSystem.getFileStatus(path).isDirectory();
  }

  private static void copy(Path parts, OutputStream target, Configuration settings)
      throws IOException {
    FileSystem fileSystem = parts.getFileSystem(settings);
    // The setting mapreduce.output.basename can give the part files any name.
    FileStatus[] files =
        fileSystem.listStatus(parts, path -> path.getName().matches(".*-r-\\d{5,}.*(?<!\\.crc)"));
    Arrays.sort(files);
    for (FileStatus file : files) {
      try (InputStream part = fileSystem.open(file.getPath())) {
        IOUtils.copyBytes(part, target, 1 << 16);
      }
    }
  }

  /** A pipe or a device, which must be written to, not replaced. */
  private static final class Device extends JoinedOutput {
    private final String name;

    Device(String name) {
      this.name = name;
    }

    @Override
    int write(Path parts, Configuration settings) throws IOException {
      try (OutputStream device = new FileOutputStream(name)) {
        copy(parts, device, settings);
      }
      return ExitCode.OK;
    }
  }

  private static final class LocalFile extends JoinedOutput {
    private final java.nio.file.Path target;
    private final java.nio.file.Path draft;

    LocalFile(java.nio.file.Path target, java.nio.file.Path draft) {
      this.target = target;
      this.draft = draft;
    }

    @Override
    int write(Path parts, Configuration settings) throws IOException {
      boolean replaces = Files.exists(target);
      try (FileOutputStream file = new FileOutputStream(draft.toFile())) {
        if (replaces) {
          keepAccessRights();
        }
        copy(parts, file, settings);
        if (replaces) {
          // The old file may be the only other copy of the data, so this one must survive a crash.
          file.getFD().sync();
        }
      }
      Files.move(draft, target, ATOMIC_MOVE);
      return ExitCode.OK;
    }

    private void keepAccessRights() throws IOException {
      PosixFileAttributeView rights =
          Files.getFileAttributeView(draft, PosixFileAttributeView.class);
      if (rights == null) {
        return;
      }
      var former =
          Files.getFileAttributeView(target, PosixFileAttributeView.class).readAttributes();
      rights.setPermissions(former.permissions());
      try {
        rights.setGroup(former.group());
        rights.setOwner(former.owner());
      } catch (IOException expected) {
        // Only the superuser may give a file away, so the new one is then the writer's.
      }
    }
  }

  private static final class ClusterFile extends JoinedOutput {
    private final Path target;
    private final Path draft;

    ClusterFile(Path target, Path draft) {
      this.target = target;
      this.draft = draft;
    }

    @Override
    int write(Path parts, Configuration settings) throws IOException {
      FileSystem fileSystem = target.getFileSystem(settings);
      try (OutputStream file = fileSystem.create(draft, false)) {
        if (fileSystem.exists(target)) {
          fileSystem.setPermission(draft, fileSystem.getFileStatus(target).getPermission());
        }
        copy(parts, file, settings);
      }
      FileContext.getFileContext(target.toUri(), settings).rename(draft, target, Rename.OVERWRITE);
      return ExitCode.OK;
    }
  }
}
