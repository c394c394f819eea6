package io.github.vmpowersort.hadoop.internal.collect;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * A lock for calls that are very many, short, and nearly always from one thread. Unlike a monitor
 * it is released by a plain store, so a mapper does not wait for each record to reach the cache. In
 * return nobody is woken: one waiter polls, and the others queue behind it.
 */
public final class CallLock {
  /** No thread has this id. */
  private static final long FREE = 0;

  private static final long FIRST_PAUSE_NANOS = 1000;
  private static final long LONGEST_PAUSE_NANOS = 1_000_000;

  private final AtomicLong holder = new AtomicLong(FREE);

  /** Fails if this thread has the lock already, as when a serializer emits a record. */
  public void lock() {
    long caller = Thread.currentThread().getId();
    if (!holder.compareAndSet(FREE, caller)) {
      if (holder.get() == caller) {
        throw new IllegalStateException(
            "The collector was called from within one of its own calls");
      }
      await(caller);
    }
  }

  private synchronized void await(long caller) {
    boolean interrupted = false;
    for (long pause = FIRST_PAUSE_NANOS;
        !holder.compareAndSet(FREE, caller);
        pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS)) {
      LockSupport.parkNanos(pause);
      interrupted |= Thread.interrupted();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  public void unlock() {
    holder.lazySet(FREE);
  }
}
