package io.github.vmpowersort.internal.memory;

import io.github.vmpowersort.spi.MemoryAccount;

/** The account of a sort that has no host to ask. */
public enum Unlimited implements MemoryAccount {
  ACCOUNT;

  @Override
  public boolean tryAcquire(long bytes) {
    return true;
  }

  @Override
  public void release(long bytes) {}
}
