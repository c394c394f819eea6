package io.github.vmpowersort.internal.store;

import io.github.vmpowersort.spi.SpillDirectory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A directory that only its user can enter. It is made by the first spill, and removed on close.
 */
public final class PrivateDirectory implements SpillDirectory, Closeable {
  private final Path parent;
  private volatile @Nullable Path own;

  public PrivateDirectory(Path parent) {
    this.parent = parent;
  }

  @Override
  public Path locate(int number, long expectedBytes) throws IOException {
    Path directory = own;
    if (directory == null) {
      directory = Files.createTempDirectory(parent, "powersort");
      own = directory;
    }
    return directory.resolve("spill" + number);
  }

  @Override
  public void close() throws IOException {
    Path directory = own;
    if (directory != null) {
      Files.deleteIfExists(directory);
    }
  }
}
