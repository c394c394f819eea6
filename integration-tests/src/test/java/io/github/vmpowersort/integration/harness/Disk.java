package io.github.vmpowersort.integration.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Sees every call that a task makes on the local file system, and lets a test step in. */
public final class Disk {
  /** A kind of call. All but {@link #CLOSE_INPUT} and {@link #CLOSE_OUTPUT} are seen beforehand. */
  public enum Call {
    CREATE,
    WRITE,
    CLOSE_OUTPUT,
    OPEN,
    SEEK,
    READ,
    CLOSE_INPUT,
    STATUS,
    RENAME,
    DELETE,
    SET_PERMISSION
  }

  /** What a test does at a call. Throwing makes the call fail. */
  public interface Listener {
    void on(Call call, Path file) throws IOException;
  }

  /** Hadoop builds file systems by reflection, so they find their disk here. */
  private static volatile Disk current = new Disk();

  private final Map<Object, Path> openInputs = new ConcurrentHashMap<>();
  private final Map<Object, Path> openOutputs = new ConcurrentHashMap<>();
  private volatile Listener listener = (call, file) -> {};
  private int mostOpenInputs;

  private Disk() {}

  static Disk replaceCurrent() {
    current = new Disk();
    return current;
  }

  static Disk current() {
    return current;
  }

  public void listen(Listener newListener) {
    listener = newListener;
  }

  /** The most files that were open for reading at once. */
  public synchronized int mostOpenInputs() {
    return mostOpenInputs;
  }

  List<Path> openFiles() {
    return Stream.concat(openInputs.values().stream(), openOutputs.values().stream()).toList();
  }

  synchronized void report(Call call, Path file) throws IOException {
    listener.on(call, file);
  }

  synchronized void inputOpened(Object stream, Path file) {
    openInputs.put(stream, file);
    mostOpenInputs = Math.max(mostOpenInputs, openInputs.size());
  }

  void outputOpened(Object stream, Path file) {
    openOutputs.put(stream, file);
  }

  void closed(Object stream) throws IOException {
    Path input = openInputs.remove(stream);
    if (input != null) {
      report(Call.CLOSE_INPUT, input);
    }
    Path output = openOutputs.remove(stream);
    if (output != null) {
      report(Call.CLOSE_OUTPUT, output);
    }
  }
}
