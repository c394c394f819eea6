package io.github.vmpowersort.hadoop.io;

import java.io.IOException;
import java.security.PrivilegedAction;
import java.util.concurrent.ThreadFactory;
import org.apache.hadoop.security.UserGroupInformation;

/** Makes threads that act as the task's user, whose credentials hold the key for its spills. */
public final class TaskThreads implements ThreadFactory {
  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
  private final UserGroupInformation user;

  /** Takes the user and the class loader of the calling thread. */
  public TaskThreads() throws IOException {
    user = UserGroupInformation.getCurrentUser();
  }

  @Override
  public Thread newThread(Runnable work) {
    PrivilegedAction<Boolean> action =
        () -> {
          work.run();
          return true;
        };
    Thread thread = new Thread(() -> user.doAs(action), "Powersort worker");
    thread.setContextClassLoader(loader);
    thread.setDaemon(true);
    return thread;
  }
}
