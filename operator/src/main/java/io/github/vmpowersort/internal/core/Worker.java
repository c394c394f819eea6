package io.github.vmpowersort.internal.core;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * Runs one step at a time beside its owner. Whatever a step touches belongs to it from {@link
 * #start} until {@link #await} returns, and needs no other locking. Once a step has failed, every
 * call but {@link #close} throws that failure.
 */
public final class Worker implements Closeable {
  /** An idle thread ends by itself, so an owner that is never closed leaves none behind. */
  private static final long IDLE_MILLIS = 2000;

  /** About what a merge takes to free a batch's worth of pages. */
  private static final long BRIEF_MILLIS = 3;

  /** A piece of work. */
  @FunctionalInterface
  public interface Step {
    void run() throws IOException;
  }

  private final @Nullable ThreadFactory threads;
  private @Nullable Thread thread;
  private boolean serving;
  private boolean closed;
  private @Nullable Step current;
  private @Nullable Throwable failure;

  /** Without a thread factory, steps run on the owner's thread. */
  public Worker(@Nullable ThreadFactory threads) {
    this.threads = threads;
  }

  /** Whether the caller is one of its steps, which must not wait for it. */
  public synchronized boolean isCurrentThread() {
    return Thread.currentThread().equals(thread);
  }

  /** Whether steps run beside the owner. */
  public boolean hasThread() {
    return threads != null;
  }

  /** Waits for the step before, and starts this one. */
  public void start(Step step) throws IOException {
    if (threads == null) {
      run(step);
      return;
    }
    synchronized (this) {
      await();
      hand(threads, step);
    }
  }

  /** Starts a step that nothing depends on, if the worker has a thread and nothing else to do. */
  public synchronized void offer(Step step) {
    if (threads != null && current == null && failure == null && !closed) {
      hand(threads, step);
    }
  }

  private void hand(ThreadFactory factory, Step step) {
    if (!serving) {
      thread = factory.newThread(this::serve);
      thread.start();
      serving = true;
    }
    current = step;
    notifyAll();
  }

  /** Waits for the step before, and runs this one on the owner's thread. */
  public void run(Step step) throws IOException {
    await();
    try {
      step.run();
    } catch (Throwable e) {
      fail(e);
      throw e;
    }
  }

  /** Runs a step on the worker's thread, and waits for it. */
  public void runAside(Step step) throws IOException {
    start(step);
    await();
  }

  /** Waits for the last step. */
  public synchronized void await() throws IOException {
    try {
      while (current != null && failure == null) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (failure == null && Thread.currentThread().isInterrupted()) {
      failure = new InterruptedIOException("Interrupted while sorting");
    }
    if (failure instanceof IOException) {
      throw (IOException) failure;
    } else if (failure instanceof RuntimeException) {
      throw (RuntimeException) failure;
    } else if (failure instanceof Error) {
      throw (Error) failure;
    } else if (failure != null) {
      throw new IOException(failure);
    }
  }

  /** As {@link #await}, but gives up after a moment. */
  @SuppressWarnings("WaitNotInLoop") // the caller loops
  public synchronized void awaitBriefly() throws IOException {
    try {
      if (current != null) {
        wait(BRIEF_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (current == null || Thread.currentThread().isInterrupted()) {
      await();
    }
  }

  public synchronized boolean isBusy() {
    return current != null;
  }

  /** Makes this the failure, unless there is one. */
  private synchronized void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
  }

  private void serve() {
    for (Step step = nextStep(); step != null; step = nextStep()) {
      try {
        step.run();
      } catch (Throwable e) {
        fail(e);
      }
      synchronized (this) {
        current = null;
        notifyAll();
      }
    }
  }

  private synchronized @Nullable Step nextStep() {
    long deadline = System.currentTimeMillis() + IDLE_MILLIS;
    try {
      while (current == null && !closed && System.currentTimeMillis() < deadline) {
        wait(IDLE_MILLIS);
      }
    } catch (InterruptedException e) {
      // Whoever interrupted wants the thread to end, but a step that was handed over must answer.
      Thread.currentThread().interrupt();
    }
    serving = current != null;
    return current;
  }

  /** Interrupts the running step, and waits until the thread has ended. */
  @Override
  public void close() {
    Thread ending;
    synchronized (this) {
      closed = true;
      ending = thread;
      if (ending != null && current != null) {
        ending.interrupt();
      }
      notifyAll();
    }
    boolean interrupted = false;
    while (ending != null && ending.isAlive()) {
      try {
        ending.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
