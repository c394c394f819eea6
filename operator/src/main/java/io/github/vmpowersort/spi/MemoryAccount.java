package io.github.vmpowersort.spi;

/**
 * A host that shares out memory among several users. A sorter asks it before each large allocation,
 * and spills if it is refused. What a sorter cannot work without, it takes even so: its batches,
 * and a page for each run that it reads.
 *
 * <p>A sorter with threads also asks on those, so the host must not hold a lock that these methods
 * need while it calls that sorter.
 */
public interface MemoryAccount {
  /** Grants all of these bytes, or none. */
  boolean tryAcquire(long bytes);

  /** Takes back bytes that it granted. */
  void release(long bytes);
}
