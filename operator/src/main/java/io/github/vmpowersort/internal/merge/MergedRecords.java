package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.run.Links;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.spi.RecordCursor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RecordMerge}, a record at a time. A split record is put together when its turn comes.
 */
public final class MergedRecords implements RecordCursor {
  /** An array for split records is kept for the next one, unless it is far too large for it. */
  private static final int ALWAYS_KEPT_BYTES = 256 << 10;

  private final RecordMerge merge;
  private final HeadCoder coder;
  private final LoserTree tree;
  private final boolean allPartitions;

  /** The tree's winner, which must move on first, or else a view of some other record. */
  private @Nullable RecordView shown;

  private @Nullable GuessedStretch stretch;
  private final RecordView joined = new RecordView();
  private int partition;
  private boolean repeatsKey;

  /** The winners since a run last left its chunk. */
  private int interleaved;

  MergedRecords(RecordMerge merge, HeadCoder coder, LoserTree tree, boolean allPartitions) {
    this.merge = merge;
    this.coder = coder;
    this.tree = tree;
    this.allPartitions = allPartitions;
    partition = merge.partition();
  }

  @Override
  @NotInlined
  public boolean next() throws IOException {
    try {

      if (shown instanceof Cursor) {
        Cursor winner = (Cursor) shown;
        if (winner.remaining > 1) {
          long code = coder.step(winner);
          if (code == HeadCoder.REPEAT) {
            repeatsKey = true;
            return true;
          }
          repeatsKey = merge.replay(code);
          interleaved++;
        } else {
          coder.remember(winner);
          leaveChunk(winner);
        }
      } else if (showsAnother()) {
        return true;
      }
      return showLeader();
    } catch (Throwable e) {
      merge.noteFailure(e);
      throw e;
    }
  }

  private void leaveChunk(Cursor winner) throws IOException {
    repeatsKey = merge.leaveChunk(winner);
    interleaved = 0;
  }

  /** Moves on from a record that is no run's head, and says whether the next is shown already. */
  @NotInlined
  @SuppressWarnings("ReferenceEquality") // views are told apart by who owns them
  private boolean showsAnother() throws IOException {
    if (shown == joined) {
      leaveChunk(merge.winner());
    } else if (stretch != null && shown == stretch.shown) {
      repeatsKey = stretch.nextKeyRepeats();
      return stretch.showNext();
    }
    return false;
  }

  private boolean showLeader() throws IOException {
    if (tree.isEmpty() && !enterNextPartition()) {
      shown = null;
      return false;
    }
    Cursor winner = merge.winner();
    if (merge.isTimeToGuess(interleaved) && winner.remaining > 1) {
      stretch = merge.takeStretch();
      if (stretch.showNext()) {
        shown = stretch.shown;
        return true;
      }
      winner = merge.winner();
    }
    shown = winner.split ? join(winner) : winner;
    return true;
  }

  @NotInlined
  private boolean enterNextPartition() throws IOException {
    repeatsKey = false;
    if (!allPartitions || !merge.nextPartition()) {
      return false;
    }
    partition = merge.partition();
    return true;
  }

  @NotInlined
  private RecordView join(Cursor winner) throws IOException {
    int length = winner.recordTo - winner.recordFrom;
    int room = joined.bytes.length;
    if (room < length
        || (room > ALWAYS_KEPT_BYTES && room / 8 > length && length > Chunk.MAX_PAGE_BYTES)) {
      joined.bytes = new byte[0]; // so that the old array can make way
      joined.bytes = new byte[length];
    }
    coder.remember(winner);
    joined.recordTo = 0;
    winner.moveSplitRecord(
        (part, from, to) -> {
          System.arraycopy(part, from, joined.bytes, joined.recordTo, to - from);
          joined.recordTo += to - from;
        });
    joined.moveTo(0);
    return joined;
  }

  /**
   * Writes the records that have not been shown to {@code out}, and returns a view of the current
   * one. The view stays valid if the merge's pages are not written again.
   */
  @SuppressWarnings("ReferenceEquality") // as above
  public Position drainRestTo(PageWriter out) throws IOException {
    Position current = new Position(shown == null ? null : shown.copy(), partition);
    if (shown == joined) {
      joined.bytes = new byte[0];
    }
    for (int segment = -1; next(); ) {
      if (segment != partition) {
        segment = partition;
        out.beginSegment(segment, Links.NONE);
      }
      RecordView record = shown();
      out.append(record.bytes, record.recordFrom, record.recordTo);
    }
    return current;
  }

  /** Until its first {@link #next}, shows the record at which another merge was given up. */
  public void resumeFrom(Position position) {
    shown = position.record;
    partition = position.partition;
  }

  @Override
  public boolean repeatsKey() {
    return repeatsKey;
  }

  @Override
  public int partition() {
    return partition;
  }

  @Override
  public byte[] array() {
    return shown().bytes;
  }

  @Override
  public int keyOffset() {
    return shown().keyFrom;
  }

  @Override
  public int keyLength() {
    return shown().keyLength;
  }

  @Override
  public int valueOffset() {
    return shown().keyTo();
  }

  @Override
  public int valueLength() {
    RecordView record = shown();
    return record.recordTo - record.keyTo();
  }

  private RecordView shown() {
    if (shown == null) {
      throw new IllegalStateException("There is no current record: next() has not returned true");
    }
    return shown;
  }

  /** The record that a reader had come to. */
  public static final class Position {
    private final @Nullable RecordView record;
    private final int partition;

    private Position(@Nullable RecordView record, int partition) {
      this.record = record;
      this.partition = partition;
    }
  }
}
