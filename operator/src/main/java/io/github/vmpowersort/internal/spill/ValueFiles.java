package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.detach.ValueDisk;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The files of a task's detached values: one for each part, and new ones when a disk is full. */
final class ValueFiles implements ValueDisk, Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(ValueFiles.class);

  /** Names a new spill, in a local directory that has room for it. */
  @FunctionalInterface
  interface Places {
    Path next(long expectedBytes) throws IOException;
  }

  private final LocalFiles files;
  private final Places places;
  private final Deque<ByteBuffer> freeBlocks;

  /** The last {@link #PARTS} are those being added to. */
  private final List<ValueFile> all = new ArrayList<>();

  ValueFiles(LocalFiles files, Places places) {
    this.files = files;
    this.places = places;
    freeBlocks = new ArrayDeque<>(files.bothBlocks());
  }

  @Override
  public void beginGroup(long bytes) throws IOException {
    if (all.isEmpty() || !files.hasRoomBeside(fileOf(0).name, bytes)) {
      Path place = places.next(bytes);
      for (int part = 0; part < PARTS; part++) {
        all.add(new ValueFile(files, FileName.numbered(place, part)));
      }
    }
  }

  private ValueFile fileOf(int part) {
    return all.get(all.size() - PARTS + part);
  }

  @Override
  public Writer append(int part) throws IOException {
    return new ValuePart(fileOf(part), takeBlock(), this);
  }

  private synchronized ByteBuffer takeBlock() {
    return freeBlocks.pop();
  }

  synchronized void giveBack(ByteBuffer block) {
    freeBlocks.push(block);
  }

  /** Releases and removes all that is left. */
  @Override
  public void close() {
    IOUtils.cleanupWithLogger(LOG, all.toArray(new Closeable[0]));
  }
}
