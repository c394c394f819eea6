package io.github.vmpowersort.integration.harness;

import io.github.vmpowersort.integration.harness.Disk.Call;
import io.github.vmpowersort.spi.FileAccess;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;

/** The collector's direct calls to the disk, reporting to the current {@link Disk}. */
final class WatchedAccess implements FileAccess {
  private final FileAccess local = FileAccess.local();
  private final Disk disk = Disk.current();

  @Override
  public WritableByteChannel create(Path file) throws IOException {
    disk.report(Call.CREATE, file);
    WritableByteChannel channel = local.create(file);
    disk.outputOpened(channel, file);
    return new WritableByteChannel() {
      @Override
      public int write(ByteBuffer bytes) throws IOException {
        disk.report(Call.WRITE, file);
        return channel.write(bytes);
      }

      @Override
      public boolean isOpen() {
        return channel.isOpen();
      }

      @Override
      public void close() throws IOException {
        channel.close();
        disk.closed(channel);
      }
    };
  }

  @Override
  public ReadableByteChannel open(Path file, long position) throws IOException {
    disk.report(Call.OPEN, file);
    ReadableByteChannel channel = local.open(file, position);
    disk.inputOpened(channel, file);
    return new ReadableByteChannel() {
      @Override
      public int read(ByteBuffer bytes) throws IOException {
        disk.report(Call.READ, file);
        return channel.read(bytes);
      }

      @Override
      public boolean isOpen() {
        return channel.isOpen();
      }

      @Override
      public void close() throws IOException {
        channel.close();
        disk.closed(channel);
      }
    };
  }

  @Override
  public void delete(Path file) throws IOException {
    disk.report(Call.DELETE, file);
    local.delete(file);
  }
}
