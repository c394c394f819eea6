package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.internal.run.RunReader;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stable k-way merge of sorted runs: of equal keys, those of an earlier run come first.
 *
 * <p>It works a partition at a time. After {@link #nextPartition}, either {@link #drainTo} moves
 * all of the partition's records or {@link #records} steps through them. Each of its {@link Chains}
 * is one leaf of the tree.
 */
public final class RecordMerge implements Closeable {
  /** Wins in a row after which galloping is likely to pay. */
  private static final int MIN_STREAK = 8;

  private static final int MAX_STREAK = 1 << 10;

  /** Few, since the JIT compiles a method twice if its loop gets hot before its calls do. */
  static final int RECORDS_PER_CALL = 32;

  private static final int MOVES_PER_CALL = 16;

  private final KeyComparator order;
  private final HeadCoder coder;
  private final Chains chains;
  private final Cursor[] heads;
  private final LoserTree tree;

  /** Null without a guess at the order's form, or once that has stopped paying. */
  private @Nullable KeyNormalizer guess;

  private @Nullable GuessedStretch guessed;
  private int streakNeeded = MIN_STREAK;
  private int streak;
  private int interleaved;
  private boolean paused;
  private @Nullable Throwable failure;

  /** The runs are in the order in which their records came. Closing the merge closes them. */
  public RecordMerge(List<? extends RunReader> runs, LiveOrder liveOrder, Pulse pulse) {
    KeyOrder trusted = liveOrder.trusted();
    order = Comparisons.of(trusted);
    coder = HeadCoder.of(trusted, runs.size());
    guess = trusted.normalizer() == null ? liveOrder.guesses().current() : null;
    chains = new Chains(runs, pulse);
    heads = chains.heads;
    tree = new LoserTree(coder, heads, chains.starts);
  }

  /** Moves to the next partition that has records, dropping any left unread in this one. */
  public boolean nextPartition() throws IOException {
    int leaves = chains.next();
    if (leaves == 0) {
      return false;
    }
    tree.start(leaves);
    return true;
  }

  public int partition() {
    return chains.partition;
  }

  /** The partition's records, valid until the merge moves to another. */
  public MergedRecords records() {
    return new MergedRecords(this, coder, tree, false);
  }

  /** The records of all partitions, for a merge that has not begun. */
  public MergedRecords allRecords() {
    return new MergedRecords(this, coder, tree, true);
  }

  /** The bytes of the chunks that it has come to. Another thread may see an earlier figure. */
  public long bytesRead() {
    long sum = 0;
    for (Cursor cursor : chains.cursors) {
      sum += cursor.bytesRead;
    }
    return sum;
  }

  /**
   * Writes what is left of all partitions, each as one segment, and returns true. It returns false
   * if it has paused, which it may once {@code out} has handed on so many bytes. The next call then
   * goes on exactly as this one would have. A single chain never pauses, and so keeps its links.
   */
  public boolean drainTo(PageWriter out, long pauseAtBytes) throws IOException {
    while (out.bytesHandedOn() < pauseAtBytes) {
      if (!paused) {
        if (!nextPartition()) {
          return true;
        }
        out.beginSegment(chains.partition, chains.links);
        streak = streakNeeded;
        interleaved = 0;
      }
      long limit = tree.leaves() > 1 ? pauseAtBytes : Long.MAX_VALUE;
      while (goesOn(out, limit)) {
        moveForAWhile(out, limit);
      }
      paused = !tree.isEmpty();
    }
    return false;
  }

  private boolean goesOn(PageWriter out, long limit) {
    return !tree.isEmpty() && out.bytesHandedOn() < limit;
  }

  /** A loop over a whole partition would be interpreted for its first 60,000 turns. */
  @NotInlined
  private void moveForAWhile(PageWriter out, long limit) throws IOException {
    for (int moves = 0; moves < MOVES_PER_CALL && goesOn(out, limit); moves++) {
      moveSome(out);
    }
  }

  private void moveSome(PageWriter out) throws IOException {
    Cursor winner = winner();
    if (winner.remaining == 1) {
      moveRestOfChunk(winner, out);
      interleaved = 0;
    } else if (streak >= streakNeeded) {
      streak = gallop(winner, out);
    } else if (isTimeToGuess(interleaved)) {
      takeStretch().writeTo(out);
      streak = streakNeeded;
    } else {
      streak = interleave(out);
      interleaved += RECORDS_PER_CALL;
    }
  }

  /**
   * Ends the merge for a run in memory that has no split key. Makes a chunk of what is left of its
   * current one, and returns where that one's header is. What is left of a paused partition is
   * linked to nothing: the segments that its links spoke of may be gone.
   */
  public int abandon(int run) {
    Cursor cursor = chains.cursors[run];
    boolean cut = paused && chains.isInPartition(cursor);
    return cut ? cursor.cutChunk() : cursor.chunk.from - Chunk.HEADER_BYTES;
  }

  /** Confirming a stretch costs a match a leaf, so it waits for about that many records. */
  boolean isTimeToGuess(int sinceChunkEnd) {
    return guess != null && tree.liveLeaves() > 2 && sinceChunkEnd >= tree.leaves();
  }

  @NotInlined
  GuessedStretch takeStretch() {
    if (guessed == null) {
      guessed = new GuessedStretch(Objects.requireNonNull(guess), order, tree, heads);
    }
    if (!guessed.take()) {
      guess = null;
    }
    return guessed;
  }

  /**
   * Moves in one copy the winner's records that lead all other runs: the whole chunk, or else as
   * many as doubling steps find. Returns the streak to go on with.
   */
  @NotInlined
  private int gallop(Cursor winner, PageWriter out) throws IOException {
    byte[] bytes = winner.bytes;
    if (leads(bytes, winner.chunk.lastRecord)) {
      moveRestOfChunk(winner, out);
      streakNeeded = MIN_STREAK;
      return streakNeeded;
    }
    int count = 0;
    int last = winner.recordFrom;
    int next = last;
    for (int step = MIN_STREAK; count + step < winner.remaining - 1; step *= 2) {
      int before = skip(bytes, next, step - 1);
      int probe = Framing.recordTo(bytes, before);
      if (!leads(bytes, probe)) {
        break;
      }
      count += step;
      last = before;
      next = probe;
    }
    if (count > 0) {
      // The last record that was probed stays behind as the head, and still wins.
      out.appendAll(bytes, winner.recordFrom, last, next, count);
      winner.jumpTo(next, winner.remaining - count);
      coder.remember(winner);
      tree.recodeRivals();
    }
    boolean paid = count > MIN_STREAK;
    streakNeeded =
        paid ? Math.max(MIN_STREAK, streakNeeded / 2) : Math.min(2 * streakNeeded, MAX_STREAK);
    return paid ? streakNeeded : 0;
  }

  private boolean leads(byte[] bytes, int record) {
    return tree.wouldWin(
        order, bytes, Framing.keyFrom(bytes, record), Framing.lengthAt(bytes, record));
  }

  @NotInlined
  private static int skip(byte[] bytes, int record, int count) {
    int next = record;
    for (int i = 0; i < count; i++) {
      next = Framing.recordTo(bytes, next);
    }
    return next;
  }

  /**
   * Moves a few records, and stops early if a chunk is down to its last or one run leads. Returns
   * the winner's wins in a row.
   */
  @NotInlined
  private int interleave(PageWriter out) throws IOException {
    int leaf = tree.winner();
    int wins = streak;
    Cursor winner = heads[leaf];
    // One branch for all ends, or the compiler's code would be thrown away at the first streak.
    for (int left = RECORDS_PER_CALL;
        (left - 1 | streakNeeded - 1 - wins | winner.remaining - 2) >= 0;
        left--) {
      out.append(winner.bytes, winner.recordFrom, winner.recordTo);
      long code = coder.step(winner);
      if (code != HeadCoder.REPEAT) {
        tree.replay(code);
      }
      int next = tree.winner();
      wins = (wins + 1) & (((next ^ leaf) - 1) >> 31);
      leaf = next;
      winner = heads[leaf];
    }
    return wins;
  }

  @NotInlined
  private void moveRestOfChunk(Cursor winner, PageWriter out) throws IOException {
    Chunk chunk = winner.chunk;
    int from = winner.recordFrom;
    int count = winner.remaining;
    winner.jumpTo(chunk.lastRecord, 1);
    coder.remember(winner);
    if (count > 1) {
      tree.recodeRivals();
    }
    Page whole = from == chunk.from && !winner.split ? winner.reader.detachPage() : null;
    if (whole != null) {
      out.relink(whole, chunk);
    } else if (winner.split) {
      out.beginRecord(winner.recordTo - from, winner.keyTo() - from);
      winner.moveSplitRecord(out);
      out.endRecord();
    } else {
      out.appendAll(chunk.bytes, from, chunk.lastRecord, chunk.to, count);
    }
    leaveChunk(winner);
  }

  /**
   * Replaces the winner, whose key is remembered, with the next record of its chain. Returns as
   * {@link #replay} does.
   */
  @NotInlined
  boolean leaveChunk(Cursor winner) throws IOException {
    winner.nextChunk();
    Cursor head = chains.isInPartition(winner) ? winner : winner.successor;
    if (head == null) {
      tree.retire();
      return false;
    }
    heads[tree.winner()] = head;
    return replay(coder.afterRemembered(head));
  }

  /** Returns true only if the new winner's key is known to equal the last one's. */
  boolean replay(long code) {
    if (code == HeadCoder.REPEAT) {
      return true;
    }
    tree.replay(code);
    return coder.equalsLastWinner(tree.winnerCode());
  }

  void noteFailure(Throwable cause) {
    failure = cause;
  }

  /** Fails if {@link MergedRecords#next} has, and its caller swallowed that. */
  void checkIntact() throws IOException {
    if (failure != null) {
      throw new IOException("Cannot read the combiner's input: " + failure, failure);
    }
  }

  Cursor winner() {
    return heads[tree.winner()];
  }

  @Override
  public void close() throws IOException {
    for (Cursor cursor : chains.cursors) {
      cursor.reader.close();
    }
  }
}
