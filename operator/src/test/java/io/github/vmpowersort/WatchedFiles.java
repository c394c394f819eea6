package io.github.vmpowersort;

import io.github.vmpowersort.spi.FileAccess;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.Channel;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The local disk, with a test that hears of each call and may make it fail or wait. */
final class WatchedFiles implements FileAccess {
  enum Call {
    CREATE,
    WRITE,
    CLOSE_OUTPUT,
    OPEN,
    READ,
    CLOSE_INPUT,
    DELETE
  }

  interface Watcher {
    void on(Call call) throws IOException;
  }

  private final Watcher watcher;
  private final Set<Channel> open = ConcurrentHashMap.newKeySet();

  WatchedFiles(Watcher watcher) {
    this.watcher = watcher;
  }

  int openFiles() {
    return open.size();
  }

  @Override
  public WritableByteChannel create(Path file) throws IOException {
    watcher.on(Call.CREATE);
    return new Watched(FileAccess.local().create(file), Call.CLOSE_OUTPUT);
  }

  @Override
  public ReadableByteChannel open(Path file, long position) throws IOException {
    watcher.on(Call.OPEN);
    return new Watched(FileAccess.local().open(file, position), Call.CLOSE_INPUT);
  }

  @Override
  public void delete(Path file) throws IOException {
    watcher.on(Call.DELETE);
    FileAccess.local().delete(file);
  }

  private final class Watched implements ByteChannel {
    private final Channel channel;
    private final Call closing;

    Watched(Channel channel, Call closing) {
      this.channel = channel;
      this.closing = closing;
      open.add(channel);
    }

    @Override
    public int read(ByteBuffer bytes) throws IOException {
      watcher.on(Call.READ);
      return ((ReadableByteChannel) channel).read(bytes);
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
      watcher.on(Call.WRITE);
      return ((WritableByteChannel) channel).write(bytes);
    }

    @Override
    public boolean isOpen() {
      return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
      channel.close();
      if (open.remove(channel)) {
        watcher.on(closing);
      }
    }
  }
}
