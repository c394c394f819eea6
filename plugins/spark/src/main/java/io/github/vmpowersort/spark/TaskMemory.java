package io.github.vmpowersort.spark;

import io.github.vmpowersort.spi.MemoryAccount;
import java.io.Flushable;
import java.io.IOException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext$;
import org.apache.spark.SparkEnv;
import org.apache.spark.memory.MemoryConsumer;
import org.apache.spark.memory.MemoryManager;
import org.apache.spark.memory.MemoryMode;
import org.apache.spark.memory.TaskMemoryManager;

/** A sort's account with its task's memory manager. Pages are arrays, so it is on the heap. */
final class TaskMemory extends MemoryConsumer implements MemoryAccount {
  private static final long LEAST_BYTES = 1L << 20;

  /**
   * Up to this size, a sorter's batches and their index grow with its limit, and take a quarter of
   * it.
   */
  private static final long FULL_BATCHES_BYTES = 64L << 20;

  /** How many even shares a sort may take while other tasks leave them unused. */
  private static final int MOST_SHARES = 8;

  private final Flushable spill;
  private boolean spilling;

  /** {@code spill} moves to disk what it can, whenever Spark wants memory for somebody else. */
  TaskMemory(TaskMemoryManager manager, Flushable spill) {
    super(manager, MemoryMode.ON_HEAP);
    this.spill = spill;
  }

  /**
   * The limit to build a sorter with. Spark decides what it really gets, but the sorter sizes its
   * buffers by the limit, so that must be in proportion to a task's share of the executor.
   */
  static long limit(SparkEnv env) {
    MemoryManager manager = env.memoryManager();
    long pool;
    synchronized (manager) {
      pool = manager.maxOnHeapStorageMemory() + manager.onHeapExecutionMemoryUsed();
    }
    long share = pool / taskSlots(env.conf());
    return share < FULL_BATCHES_BYTES
        ? Math.max(LEAST_BYTES, share)
        : Math.min(pool, MOST_SHARES * share);
  }

  private static int taskSlots(SparkConf conf) {
    String master = conf.get("spark.master", "");
    int localCores = master.startsWith("local") ? SparkContext$.MODULE$.numDriverCores(master) : 0;
    // By default an executor has one core on YARN and Kubernetes, and all of its machine's
    // elsewhere.
    boolean oneCore = master.startsWith("yarn") || master.startsWith("k8s");
    int byDefault = oneCore ? 1 : Runtime.getRuntime().availableProcessors();
    int cores = localCores > 0 ? localCores : conf.getInt("spark.executor.cores", byDefault);
    return Math.max(1, cores / conf.getInt("spark.task.cpus", 1));
  }

  @Override
  public boolean tryAcquire(long bytes) {
    if (spilling) {
      return false; // It would take what the spill is to free, or spill the one who asked.
    }
    long granted = acquireMemory(bytes);
    if (granted < bytes && granted > 0) {
      freeMemory(granted);
    }
    return granted == bytes;
  }

  @Override
  public void release(long bytes) {
    freeMemory(bytes);
  }

  /** A sorter that is refused memory makes its own room, and spills no more than it needs to. */
  @Override
  @SuppressWarnings("ReferenceEquality") // Consumers have no equality but identity.
  public long spill(long wanted, MemoryConsumer trigger) throws IOException {
    if (trigger == this) {
      return 0;
    }
    long before = getUsed();
    spilling = true;
    try {
      spill.flush();
    } finally {
      spilling = false;
    }
    return Math.max(0, before - getUsed());
  }
}
