package io.github.vmpowersort.hadoop.internal.collect;

import io.github.vmpowersort.spi.SortListener;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Tells a map task how its sort goes, and holds that to the job's limit on spills. */
final class TaskListener implements SortListener {
  private final Liveness liveness;
  private final CollectorSettings settings;
  private volatile @Nullable Runnable progressWatcher;

  TaskListener(Liveness liveness, CollectorSettings settings) {
    this.liveness = liveness;
    this.settings = settings;
  }

  /** From now on, also runs this each time that the task has heard of progress. */
  void watchProgress(Runnable watcher) {
    progressWatcher = watcher;
  }

  @Override
  public void progressed() {
    Runnable watcher = liveness.report() ? progressWatcher : null;
    if (watcher != null) {
      watcher.run();
    }
  }

  @Override
  public void spilled(int spills, long bytes) throws IOException {
    settings.checkSpills(spills, bytes);
  }

  @Override
  public void fellBack(String message) {
    LoggerFactory.getLogger(TaskListener.class).warn(message);
  }
}
