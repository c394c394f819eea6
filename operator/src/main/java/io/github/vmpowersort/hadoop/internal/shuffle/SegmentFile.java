package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.internal.files.HadoopSegments;
import io.github.vmpowersort.hadoop.io.IFileWriter;
import io.github.vmpowersort.internal.core.Cleanup;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.store.BlockOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.mapred.IndexRecord;
import org.jspecify.annotations.Nullable;

/**
 * Writes runs to a new file, one segment after another. They can be read once it is {@link #finish
 * finished}. Closing it before that gives up what has not been written yet.
 */
final class SegmentFile extends HadoopSegments implements Closeable {
  private final SegmentStore store;
  private final RunFile file;
  private final ByteBuffer block;
  private final BlockOutput blocks;
  private final FSDataOutputStream output;

  /** The writer of the open segment, unless that is a copy. */
  private @Nullable IFileWriter writer;

  private boolean compressed;
  private @Nullable IndexRecord ended;

  SegmentFile(SegmentStore store, RunFile file) throws IOException {
    super(store.job);
    this.store = store;
    this.file = file;
    block = store.takeBlock();
    blocks = new BlockOutput(file.create(), block);
    output = new FSDataOutputStream(blocks, null);
  }

  /** Begins a segment that is given its records by {@link #write}. */
  void beginRecords(boolean compress) {
    assert writer == null : "a segment is open";
    compressed = compress;
    writer = new IFileWriter(this, store.codecIf(compress));
  }

  void write(Chunk chunk) throws IOException {
    Objects.requireNonNull(writer).write(0, chunk.bytes, chunk.from, chunk.to - chunk.from);
  }

  DiskSegment endRecords(int firstMap, int longestKey) throws IOException {
    Objects.requireNonNull(writer).endBefore(1);
    writer.close();
    writer = null;
    return run(firstMap, longestKey);
  }

  /** Begins a copy of a compressed segment, all of whose bytes go to the stream. */
  OutputStream beginCopy() throws IOException {
    assert writer == null : "a segment is open";
    compressed = true;
    return begin(0, false);
  }

  DiskSegment endCopy(int firstMap, long decodedBytes, int longestKey) throws IOException {
    end(0, decodedBytes);
    return run(firstMap, longestKey);
  }

  private DiskSegment run(int firstMap, int longestKey) {
    IndexRecord segment = Objects.requireNonNull(ended);
    return new DiskSegment(firstMap, store, file, segment, compressed, longestKey);
  }

  void finish() throws IOException {
    blocks.close();
  }

  @Override
  protected FSDataOutputStream file() {
    return output;
  }

  @Override
  protected org.apache.hadoop.fs.Path path() {
    return file.name;
  }

  @Override
  protected void ended(IndexRecord segment) {
    ended = segment;
  }

  @Override
  public void close() {
    Cleanup.quietly(writer);
    Cleanup.quietly(this::endEncryption);
    blocks.abandon();
    store.returnBlock(block);
  }
}
