package io.github.vmpowersort.internal.collect;

import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.security.PrivilegedAction;
import java.util.concurrent.ThreadFactory;
import org.apache.hadoop.security.UserGroupInformation;

/** Makes threads that act as the task's user, whose credentials hold the key for its spills. */
final class TaskThreads implements ThreadFactory {
  private final String name;
  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
  private final UserGroupInformation user;

  private TaskThreads(String name) throws IOException {
    this.name = name;
    user = UserGroupInformation.getCurrentUser();
  }

  /** A worker that has a thread of its own if that is allowed and there is a core for it. */
  static Worker worker(String name, boolean allowed) throws IOException {
    boolean threaded = allowed && Runtime.getRuntime().availableProcessors() > 1;
    return new Worker(threaded ? new TaskThreads(name) : null);
  }

  @Override
  public Thread newThread(Runnable work) {
    PrivilegedAction<Boolean> action =
        () -> {
          work.run();
          return true;
        };
    Thread thread = new Thread(() -> user.doAs(action), name);
    thread.setContextClassLoader(loader);
    thread.setDaemon(true);
    return thread;
  }
}
