package io.github.vmpowersort.internal.run;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Serializes what a combiner emits, and appends each record to a merge's output as it comes. */
public final class CombinerOutput extends RecordOutput {
  private static final int INITIAL_BYTES = 1024;

  private @Nullable PageWriter target;
  private @Nullable Throwable failure;

  public CombinerOutput() {
    super(new byte[INITIAL_BYTES]);
  }

  public void open(PageWriter out) {
    target = out;
  }

  /** Fails if the output did, and the combiner swallowed that. */
  public void finish() throws IOException {
    target = null;
    if (bytes.length > Chunk.MAX_PAGE_BYTES) {
      position = recordFrom;
      moveRecord(new byte[INITIAL_BYTES]);
    }
    if (failure != null) {
      throw new IOException("Cannot write the combiner's output: " + failure, failure);
    }
  }

  @Override
  public void begin() throws IOException {
    if (target == null) {
      throw new IOException("The combiner wrote a record after it had ended");
    }
    openRecord();
  }

  @Override
  public int end() throws IOException {
    int keyLength = takeKeyLength();
    int size = openBytes();
    frameRecord(keyLength, size - keyLength);
    try {
      Objects.requireNonNull(target).append(bytes, recordFrom, position);
    } catch (Throwable e) {
      failure = e;
      throw e;
    }
    return size;
  }

  @Override
  protected void extend(int more) throws IOException {
    checkSize(more);
    // The margin saves a second copy when a few bytes follow one large write.
    long wanted = Math.max((long) position + more + 256, position + position / 2L);
    moveRecord(new byte[(int) Math.min(Integer.MAX_VALUE - 8, wanted)]);
  }
}
