package io.github.vmpowersort.internal.collect;

import java.io.IOException;
import java.security.PrivilegedAction;
import java.util.concurrent.ThreadFactory;
import org.apache.hadoop.security.UserGroupInformation;

/** Makes threads that act as the task's user, whose credentials hold the key for its spills. */
final class TaskThreads implements ThreadFactory {
  private final String name;
  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
  private final UserGroupInformation user;

  TaskThreads(String name) throws IOException {
    this.name = name;
    user = UserGroupInformation.getCurrentUser();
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
