package io.github.vmpowersort;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Measures scratch space as the JVM accounts for it. */
public final class Allocation {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Allocation() {}

  /** All that this thread allocates in the action, garbage and loaded classes included. */
  public static long bytesDuring(Runnable action) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    action.run();
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }
}
