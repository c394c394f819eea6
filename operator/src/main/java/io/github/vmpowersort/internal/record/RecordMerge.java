package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stable k-way merge of sorted runs: of equal keys, those of an earlier run come first.
 *
 * <p>It works a partition at a time. After {@link #nextPartition}, either {@link #drainTo} moves
 * all of the partition's records or {@link #records} steps through them. Each of its {@link Chains}
 * is one leaf of the tree. The caller closes the readers.
 */
public final class RecordMerge {
  /** Wins in a row after which a look at the end of the winner's chunk is likely to pay. */
  private static final int MIN_STREAK = 8;

  private static final int MAX_STREAK = 1 << 10;

  /** Few, since the JIT compiles a method twice if its loop gets hot before its calls do. */
  static final int RECORDS_PER_CALL = 32;

  private static final int MOVES_PER_CALL = 16;

  private final KeyOrder order;
  private final HeadCoder coder;
  private final Pulse pulse;
  private final Chains chains;
  private final Cursor[] heads;
  private final LoserTree tree;
  private final Repeats repeats = new Repeats();

  /** False without a guess at the comparator's fields, or once it has stopped paying. */
  private boolean guessPays;

  private @Nullable GuessedStretch guessed;

  private int streakNeeded = MIN_STREAK;
  private int streak;
  private int interleaved;
  private boolean paused;

  public RecordMerge(List<? extends RunReader> runs, KeyOrder order, Pulse pulse) {
    this.order = order;
    this.pulse = pulse;
    coder = order.newCoder();
    chains = new Chains(runs, pulse);
    heads = chains.heads;
    tree = new LoserTree(coder, heads, chains.starts);
    guessPays = coder instanceof GuessingCoder && ((GuessingCoder) coder).hasGuess();
  }

  /** Has a merge that has not begun pass over all but these partitions. */
  public void limitTo(int fromPartition, int toPartition) {
    chains.limitTo(fromPartition, toPartition);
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
    return new MergedRecords(this, coder, tree);
  }

  /** Writes the partition's records as one segment. */
  public void drainTo(PageWriter out) throws IOException {
    drainTo(out, Long.MAX_VALUE);
  }

  /**
   * The same, but may pause once {@code out} has handed on so many bytes. The next call then goes
   * on exactly as this one would have. A single chain never pauses, so that it keeps its links.
   */
  public void drainTo(PageWriter out, long pauseAtBytes) throws IOException {
    if (!paused) {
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
      streak = tryToLeap(winner, out);
    } else if (isTimeToGuess(interleaved)) {
      takeStretch().writeTo(out);
      streak = streakNeeded;
    } else {
      streak = interleave(out);
      interleaved += RECORDS_PER_CALL;
    }
  }

  public boolean isPaused() {
    return paused;
  }

  /**
   * Ends the merge for a run in pages. Makes a chunk of what is left of its current one, and
   * returns where that one's header is. What is left of a paused partition is linked to nothing:
   * the segments that its links spoke of may be gone.
   */
  public int abandon(int run) {
    Cursor cursor = chains.cursors[run];
    boolean cut = paused && chains.isInPartition(cursor);
    return cut ? cursor.cutChunk() : cursor.chunk.from - Chunk.HEADER_BYTES;
  }

  /** Confirming a stretch costs a match a leaf, so it waits for about that many records. */
  boolean isTimeToGuess(int sinceChunkEnd) {
    return guessPays && tree.liveLeaves() > 2 && sinceChunkEnd >= tree.leaves();
  }

  @NotInlined
  GuessedStretch takeStretch() {
    if (guessed == null) {
      guessed = newStretch();
    }
    guessPays = guessed.take();
    return guessed;
  }

  @NotInlined
  private GuessedStretch newStretch() {
    return new GuessedStretch((GuessingCoder) coder, tree, heads);
  }

  /** Moves the rest of the winner's chunk if all of it leads. Returns the streak to go on with. */
  @NotInlined
  private int tryToLeap(Cursor winner, PageWriter out) throws IOException {
    int last = winner.chunk.lastRecord;
    byte[] bytes = winner.bytes;
    if (tree.wouldWin(order, bytes, Framing.keyFrom(bytes, last), Framing.lengthAt(bytes, last))) {
      moveRestOfChunk(winner, out);
      streakNeeded = MIN_STREAK;
      return MIN_STREAK;
    }
    streakNeeded = Math.min(2 * streakNeeded, MAX_STREAK);
    return 0;
  }

  /**
   * Moves a few records and their repeats, and stops early if a chunk is down to its last or one
   * run leads. Returns the winner's wins in a row.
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
      } else {
        wins += moveRepeats(winner, out);
      }
      int next = tree.winner();
      wins = (wins + 1) & (((next ^ leaf) - 1) >> 31);
      leaf = next;
      winner = heads[leaf];
    }
    return wins;
  }

  /** Moves the winner's records with its key, but for the last, and returns their number. */
  @NotInlined
  private int moveRepeats(Cursor winner, PageWriter out) throws IOException {
    int count = repeats.find(winner);
    if (count > 0) {
      out.appendAll(winner.bytes, winner.recordFrom, repeats.beforeLast, repeats.last, count);
      winner.jumpTo(repeats.last, winner.remaining - count);
    }
    return count;
  }

  @NotInlined
  private void moveRestOfChunk(Cursor winner, PageWriter out) throws IOException {
    winner.loadValue();
    Chunk chunk = winner.chunk;
    int from = winner.recordFrom;
    int count = winner.remaining;
    winner.skipToLast();
    coder.remember(winner);
    if (count > 1) {
      tree.recodeRivals();
    }
    Page whole = winner.detachPageFrom(from);
    if (whole != null) {
      out.relink(whole, count);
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
    pulse.beat();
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

  Cursor winner() {
    return heads[tree.winner()];
  }
}
