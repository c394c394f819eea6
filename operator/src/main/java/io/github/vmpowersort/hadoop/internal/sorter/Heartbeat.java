package io.github.vmpowersort.hadoop.internal.sorter;

import org.apache.hadoop.util.Progressable;
import org.jspecify.annotations.Nullable;

/** Reports progress as one sort goes along, so that the task is not taken for hung. */
public final class Heartbeat {
  /** Keeps the reports' cost unseen, yet a step may take half a second before a task times out. */
  private static final int STEPS_A_REPORT = 1024;

  private final @Nullable Progressable progress;
  private int stepsLeft;

  public Heartbeat(@Nullable Progressable progress) {
    this.progress = progress;
  }

  /** Notes that so many comparisons, or steps of like size, were taken. */
  void steps(int count) {
    stepsLeft -= count;
    if (stepsLeft < 0) {
      stepsLeft = STEPS_A_REPORT;
      if (progress != null) {
        progress.progress();
      }
    }
  }
}
