package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import java.io.IOException;

/**
 * Merges a stretch of records by a guessed normalized form, and has the comparator confirm it: one
 * comparison a record, in place of one a match.
 *
 * <p>A stretch is right if each record may precede the next, and the head that would follow them
 * wins a tournament that the comparator plays. Until then nothing is written and no run leaves its
 * chunk, so a wrong stretch can be taken back.
 */
final class GuessedStretch {
  /** Many times the leaves of a tree, whose matches are all played again after each stretch. */
  private static final int MAX_RECORDS = 32 * RecordMerge.RECORDS_PER_CALL;

  private final KeyComparator comparison;
  private final KeyNormalizer guess;
  private final LoserTree tree;
  private final Cursor[] heads;
  private HeadCoder coder;
  private LoserTree planner;

  /**
   * At first, keys with equal forms are taken as equal. Once that has misled, they are compared.
   */
  private boolean comparesTies;

  // By leaf: where its head stood before the stretch.
  private final int[] starts;
  private final int[] remaining;

  // By record of the stretch.
  private final int[] leaves = new int[MAX_RECORDS];
  private final int[] ends = new int[MAX_RECORDS];
  private final boolean[] equalsNext = new boolean[MAX_RECORDS];

  private int records;
  private int recordsShown;

  /** The record that {@link #showNext} has moved to. */
  final RecordView shown = new RecordView();

  /** The records moved, less the matches that their codes left to the comparator. */
  private long credit = MAX_RECORDS;

  GuessedStretch(KeyNormalizer guess, KeyComparator comparison, LoserTree tree, Cursor[] heads) {
    this.guess = guess;
    this.comparison = comparison;
    this.tree = tree;
    this.heads = heads;
    coder = HeadCoder.of(KeyOrder.exact(guess, this::compareTie), heads.length);
    planner = tree.with(coder);
    starts = new int[heads.length];
    remaining = new int[heads.length];
  }

  private int compareTie(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    credit--;
    return comparison.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
  }

  /**
   * Takes the next records from the runs, or none if the guess misleads. The caller must write or
   * show them before the runs move on.
   *
   * @return whether it is worth another try. It is not if it leaves more than one match a record
   *     open, or has misled even with the comparator deciding among keys with equal forms.
   */
  @NotInlined
  boolean take() {
    records = 0;
    recordsShown = 0;
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      starts[leaf] = heads[leaf].recordFrom;
      remaining[leaf] = heads[leaf].remaining;
    }

    planner.startAs(tree);
    int count = plan();
    credit += count;
    int expected = planner.winner();
    tree.restart();
    if (count >= 0 && tree.winner() == expected) {
      records = count;
      return credit > 0;
    }
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      heads[leaf].jumpTo(starts[leaf], remaining[leaf]);
    }
    tree.restart();
    if (comparesTies) {
      return false;
    }
    comparesTies = true;
    coder = HeadCoder.of(KeyOrder.prefix(guess, this::compareTie), heads.length);
    planner = tree.with(coder);
    return true;
  }

  /** Steps over records and returns their number, or -1 if one may not precede the next. */
  private int plan() {
    int count = 0;
    for (int stop = 0; count == stop && stop < MAX_RECORDS; ) {
      stop += RecordMerge.RECORDS_PER_CALL;
      count = plan(count, stop);
    }
    return count;
  }

  @NotInlined
  private int plan(int from, int stop) {
    int count = from;
    int leaf = planner.winner();
    for (Cursor head = heads[leaf]; (stop - 1 - count | head.remaining - 2) >= 0; count++) {
      byte[] bytes = head.bytes;
      int keyFrom = head.keyFrom;
      int keyLength = head.keyLength;
      leaves[count] = leaf;
      ends[count] = head.recordTo;
      long code = coder.step(head);
      if (code != HeadCoder.REPEAT) {
        planner.replayByCodes(code);
      }
      int next = planner.winner();
      head = heads[next];
      int sign =
          comparison.compare(bytes, keyFrom, keyLength, head.bytes, head.keyFrom, head.keyLength);
      if (sign >= 0 && (sign > 0 || next < leaf)) {
        return -1;
      }
      equalsNext[count] = sign == 0;
      leaf = next;
    }
    return count;
  }

  void writeTo(PageWriter out) throws IOException {
    for (int from = 0; from < records; from += RecordMerge.RECORDS_PER_CALL) {
      write(from, Math.min(records, from + RecordMerge.RECORDS_PER_CALL), out);
    }
  }

  @NotInlined
  private void write(int from, int to, PageWriter out) throws IOException {
    for (int record = from; record < to; record++) {
      int leaf = leaves[record];
      out.append(heads[leaf].bytes, starts[leaf], ends[record]);
      starts[leaf] = ends[record];
    }
  }

  boolean showNext() {
    if (recordsShown == records) {
      return false;
    }
    int leaf = leaves[recordsShown];
    shown.bytes = heads[leaf].bytes;
    shown.moveTo(starts[leaf]);
    starts[leaf] = ends[recordsShown++];
    return true;
  }

  /** Whether the key after the one shown is equal to it, be it the stretch's or the winner's. */
  boolean nextKeyRepeats() {
    return equalsNext[recordsShown - 1];
  }
}
