package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.memory.Unlimited;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.spi.BlockCodec;
import io.github.vmpowersort.spi.Combiner;
import io.github.vmpowersort.spi.FileAccess;
import io.github.vmpowersort.spi.MemoryAccount;
import io.github.vmpowersort.spi.SortListener;
import io.github.vmpowersort.spi.SpillDirectory;
import java.nio.file.Path;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** What the public builder collects. It checks each value; see there for their meaning. */
public final class SortSettings {
  public long memoryBytes = 64L << 20;
  public double spillFraction = 1;
  public int partitions = 1;
  public int maxOpenFiles = 64;
  public KeyOrder order = KeyOrder.unsignedBytes();

  /** Where a private directory is made, unless there is a {@link #spillDirectory}. */
  public Path parentDirectory = Path.of(System.getProperty("java.io.tmpdir"));

  public @Nullable SpillDirectory spillDirectory;
  public FileAccess files = FileAccess.local();
  public @Nullable BlockCodec codec;
  public @Nullable Combiner combiner;
  public @Nullable ThreadFactory threads;
  public MemoryAccount account = Unlimited.ACCOUNT;
  public SortListener listener = new SortListener() {};
}
