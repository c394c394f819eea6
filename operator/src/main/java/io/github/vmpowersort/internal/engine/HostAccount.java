package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.spi.MemoryAccount;

/** The host's account. A host may answer a request by asking that same sort to give memory back. */
final class HostAccount implements MemoryAccount {
  private final MemoryAccount host;
  private volatile boolean asking;

  HostAccount(MemoryAccount host) {
    this.host = host;
  }

  /** Whether the sort is waiting for an answer, and so cannot give anything back. */
  boolean isAsking() {
    return asking;
  }

  @Override
  public boolean tryAcquire(long bytes) {
    asking = true;
    try {
      return host.tryAcquire(bytes);
    } finally {
      asking = false;
    }
  }

  @Override
  public void release(long bytes) {
    if (bytes > 0) {
      host.release(bytes);
    }
  }
}
