package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.spi.MemoryAccount;
import org.jspecify.annotations.Nullable;

/** The host's account. A host may answer a request by asking that same sort to give memory back. */
final class HostAccount implements MemoryAccount {
  private final MemoryAccount host;
  private volatile @Nullable Thread asking;

  HostAccount(MemoryAccount host) {
    this.host = host;
  }

  /** Whether this thread is waiting for an answer, and so cannot give anything back. */
  boolean isAsking() {
    return Thread.currentThread().equals(asking);
  }

  @Override
  public boolean tryAcquire(long bytes) {
    asking = Thread.currentThread();
    try {
      return host.tryAcquire(bytes);
    } finally {
      asking = null;
    }
  }

  @Override
  public void release(long bytes) {
    if (bytes > 0) {
      host.release(bytes);
    }
  }
}
