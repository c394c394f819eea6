package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One partition of a {@link RecordMerge}, a record at a time, for a combiner or a reducer. */
public final class MergedRecords {
  private final RecordMerge merge;
  private final HeadCoder coder;
  private final LoserTree tree;

  /** The tree's winner, which must move on first, or else a record of {@link #stretch}. */
  private @Nullable RecordView shown;

  private @Nullable GuessedStretch stretch;
  private boolean repeatsKey;

  /** The winners since a run last left its chunk. */
  private int interleaved;

  MergedRecords(RecordMerge merge, HeadCoder coder, LoserTree tree) {
    this.merge = merge;
    this.coder = coder;
    this.tree = tree;
  }

  /** Moves to the next record, whose bytes stay valid until the next call. */
  @NotInlined
  public boolean next() throws IOException {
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
        repeatsKey = merge.leaveChunk(winner);
        interleaved = 0;
      }
    } else if (shown != null && stretch != null) {
      repeatsKey = stretch.nextKeyRepeats();
      if (stretch.showNext()) {
        return true;
      }
    }
    return showLeader();
  }

  private boolean showLeader() throws IOException {
    if (tree.isEmpty()) {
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
    winner.loadValue();
    shown = winner;
    return true;
  }

  /** True only if the key is known to equal the one before; false says nothing. */
  public boolean repeatsKey() {
    return repeatsKey;
  }

  /** The array that holds the current record. */
  public byte[] bytes() {
    return shown().bytes;
  }

  public int keyFrom() {
    return shown().keyFrom;
  }

  /** Where the key ends and the value starts. */
  public int keyTo() {
    return shown().keyTo();
  }

  public int valueTo() {
    return shown().recordTo;
  }

  private RecordView shown() {
    return Objects.requireNonNull(shown);
  }
}
