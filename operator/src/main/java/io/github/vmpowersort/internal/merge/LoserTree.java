package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.core.MergePolicy;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.key.KeyComparator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A tournament among the heads of some runs. Each inner node keeps the loser of its match, so a new
 * head plays only the matches on its way to the root. Of equal keys the earlier run wins.
 *
 * <p>Powersort's policy shapes the tree: long runs sit near the root, so a record plays about as
 * many matches as its run's share of the input calls for.
 *
 * <p>Whatever a comparator answers, a match only ever swaps two runs, so no run is dropped.
 *
 * <p>A record's time is one chain of dependent steps, of which the matches are under half. So a
 * tree of uniform depth, packed nodes, or working out the next code ahead save at most a sixth of a
 * merge.
 */
final class LoserTree {
  private final HeadCoder coder;

  /** Not null if no code tells any keys apart. */
  private final @Nullable KeyComparator comparatorAlone;

  /** By leaf. A leaf that has ended keeps a stale cursor, which its code shields from any look. */
  private final Cursor[] heads;

  /** Inner node i lies between leaves i - 1 and i. Node 0 stands for "above the root". */
  private final Node[] nodes;

  private final Node top;
  private final Node[] leafParents;
  private final boolean[] retired;
  private final long[] starts;
  private int leaves;
  private int liveLeaves;

  private int winner;

  /** Before the first tournament, the tree is empty. */
  private long winnerCode = Long.MAX_VALUE;

  /**
   * The caller fills both arrays before each tournament.
   *
   * @param starts where each leaf's run starts, and the last one ends, if all lay side by side
   */
  LoserTree(HeadCoder coder, Cursor[] heads, long[] starts) {
    this.starts = starts;
    this.coder = coder;
    comparatorAlone = coder.comparatorAlone();
    this.heads = heads;
    nodes = new Node[Math.max(1, heads.length)];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = new Node();
    }
    top = nodes[0];
    leafParents = new Node[heads.length];
    retired = new boolean[heads.length];
  }

  /** Starts a tournament among the first {@code count} heads. */
  void start(int count) {
    leaves = count;
    liveLeaves = count;
    Arrays.fill(retired, 0, count, false);
    restart();
  }

  /** A tree over the same heads that plays by other codes. */
  LoserTree with(HeadCoder otherCoder) {
    return new LoserTree(otherCoder, heads, starts);
  }

  /** Starts a tournament among the heads that are live in {@code other}. */
  void startAs(LoserTree other) {
    leaves = other.leaves;
    liveLeaves = other.liveLeaves;
    System.arraycopy(other.retired, 0, retired, 0, leaves);
    restart();
  }

  /** Plays all matches again, among the heads as they are now. */
  void restart() {
    build(0, leaves, top);
  }

  @NotInlined
  private void build(int from, int to, Node parent) {
    if (to - from == 1) {
      leafParents[from] = parent;
      winner = from;
      winnerCode = retired[from] ? ended(from) : coder.first(heads[from]);
      return;
    }
    int middle = MergePolicy.bisect(starts, from, to);
    Node node = nodes[middle];
    node.parent = parent;
    build(from, middle, node);
    node.loser = winner;
    node.code = winnerCode;
    build(middle, to, node);
    play(node, parent, winnerCode);
  }

  int leaves() {
    return leaves;
  }

  int liveLeaves() {
    return liveLeaves;
  }

  int winner() {
    return winner;
  }

  long winnerCode() {
    return winnerCode;
  }

  boolean isEmpty() {
    return winnerCode > HeadCoder.MAX_CODE;
  }

  /** The winner's run has a new head with this code. */
  void replay(long code) {
    play(leafParents[winner], top, code);
  }

  /** As {@link #replay}, for a caller who knows that the coder has codes. */
  void replayByCodes(long code) {
    playByCodes(leafParents[winner], top, code);
  }

  /** The winner's run has ended. */
  void retire() {
    retired[winner] = true;
    liveLeaves--;
    play(leafParents[winner], top, ended(winner));
  }

  /** Distinct for each leaf, so that ended runs never tie. */
  private static long ended(int leaf) {
    return Long.MAX_VALUE - leaf;
  }

  private void play(Node firstNode, Node stopNode, long code) {
    if (comparatorAlone == null || code > HeadCoder.MAX_CODE) {
      playByCodes(firstNode, stopNode, code);
    } else {
      playByComparing(firstNode, stopNode, code, comparatorAlone);
    }
  }

  /**
   * Random keys win half of their matches, so masks take the place of branches. The inner loop
   * calls nothing, which lets it keep its values in registers.
   */
  private void playByCodes(Node firstNode, Node stopNode, long startCode) {
    int leader = winner;
    long code = startCode;
    for (Node node = firstNode; node != stopNode; node = node.parent) {
      long lead = node.code - code;
      if (lead == 0) {
        playWithTies(node, stopNode, leader, code);
        return;
      }
      long rivalWins = lead >> 63;
      node.code -= lead & rivalWins;
      code += lead & rivalWins;
      int change = (leader ^ node.loser) & (int) rivalWins;
      node.loser ^= change;
      leader ^= change;
    }
    winner = leader;
    winnerCode = code;
  }

  @NotInlined
  private void playWithTies(Node firstNode, Node stopNode, int startLeader, long startCode) {
    int leader = startLeader;
    long code = startCode;
    for (Node node = firstNode; node != stopNode; node = node.parent) {
      int rival = node.loser;
      long rivalCode = node.code;
      int rivalWins;
      if (rivalCode != code) {
        long mask = (rivalCode - code) >> 63;
        long change = (rivalCode ^ code) & mask;
        node.code = rivalCode ^ change;
        code ^= change;
        rivalWins = (int) mask;
      } else {
        int rivalIsEarlier = (rival - leader) >> 31;
        int earlier = leader ^ ((leader ^ rival) & rivalIsEarlier);
        long sign = coder.breakTie(heads[earlier], heads[leader ^ rival ^ earlier], code);
        node.code = coder.loserCode(code);
        rivalWins = (int) (-sign >> 63) ^ rivalIsEarlier;
      }
      int change = (leader ^ rival) & rivalWins;
      node.loser = rival ^ change;
      leader ^= change;
    }
    winner = leader;
    winnerCode = code;
  }

  /** For a live head, where all live heads have one code. No answer is likelier than the other. */
  @NotInlined
  private void playByComparing(Node firstNode, Node stopNode, long code, KeyComparator comparison) {
    int leader = winner;
    for (Node node = firstNode; node != stopNode; node = node.parent) {
      if (node.code == code) {
        int earlier = Math.min(leader, node.loser);
        int later = Math.max(leader, node.loser);
        int laterWins = heads[earlier].compareKeys(comparison, heads[later]) > 0 ? -1 : 0;
        int change = (earlier ^ later) & laterWins;
        node.loser = later ^ change;
        leader = earlier ^ change;
      }
    }
    winner = leader;
    winnerCode = code;
  }

  /** Whether the winner would still win with this key. The runner-up is on the winner's path. */
  boolean wouldWin(KeyComparator order, byte[] bytes, int keyFrom, int keyLength) {
    for (Node node = leafParents[winner]; node != top; node = node.parent) {
      if (node.code <= HeadCoder.MAX_CODE) {
        Cursor rival = heads[node.loser];
        int sign =
            order.compare(bytes, keyFrom, keyLength, rival.bytes, rival.keyFrom, rival.keyLength);
        if (sign > 0 || (sign == 0 && node.loser < winner)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Brings the codes on the winner's path up to date after the winner has skipped records. */
  void recodeRivals() {
    for (Node node = leafParents[winner]; node != top; node = node.parent) {
      if (node.code <= HeadCoder.MAX_CODE) {
        node.code = coder.recode(heads[node.loser], node.code);
      }
    }
  }

  /** An object, since arrays would cost each match three bounds checks and as many registers. */
  private static final class Node {
    Node parent = this;
    int loser;
    long code;
  }
}
