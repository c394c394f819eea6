package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.MergePolicy;

/**
 * A tournament among the heads of some runs. Each inner node keeps the loser of its match, so a new
 * head plays only the matches on its way to the root. Of equal keys the earlier run wins.
 *
 * <p>Long runs sit near the root, so a spill plays few matches against many short runs in memory.
 *
 * <p>Whatever a comparator answers, a match only ever swaps two runs, so no run is dropped.
 */
final class LoserTree {
  private final HeadCoder coder;

  /** By leaf. A leaf that has ended keeps a stale cursor, which its code shields from any look. */
  private final Cursor[] heads;

  // Inner node i lies between leaves i - 1 and i. Node 0 stands for "above the root".
  private final int[] losers;
  private final long[] codes;
  private final int[] parents;
  private final int[] leafParents;

  private int winner;
  private long winnerCode;

  LoserTree(HeadCoder coder, Cursor[] heads) {
    this.coder = coder;
    this.heads = heads;
    losers = new int[heads.length];
    codes = new long[heads.length];
    parents = new int[heads.length];
    leafParents = new int[heads.length];
  }

  /**
   * Starts a tournament among the first {@code count} heads.
   *
   * @param starts where each leaf's run starts, and the last one ends, if all lay side by side
   */
  void start(long[] starts, int count) {
    build(starts, 0, count, 0);
  }

  private void build(long[] starts, int from, int to, int parent) {
    if (to - from == 1) {
      leafParents[from] = parent;
      winner = from;
      winnerCode = coder.first(heads[from]);
      return;
    }
    int node = MergePolicy.bisect(starts, from, to);
    parents[node] = parent;
    build(starts, from, node, node);
    losers[node] = winner;
    codes[node] = winnerCode;
    build(starts, node, to, node);
    play(node, parent, winnerCode);
  }

  int winner() {
    return winner;
  }

  boolean isEmpty() {
    return winnerCode > HeadCoder.MAX_CODE;
  }

  /** The winner's run has a new head with this code. */
  void replay(long code) {
    play(leafParents[winner], 0, code);
  }

  /** The winner's run has ended. */
  void retire() {
    play(leafParents[winner], 0, ended(winner));
  }

  /** Distinct for each leaf, so that ended runs never tie. */
  private static long ended(int leaf) {
    return Long.MAX_VALUE - leaf;
  }

  private void play(int firstNode, int stopNode, long code) {
    if (coder instanceof GuessingCoder) {
      playByComparing(firstNode, stopNode, code);
    } else {
      playByCodes(firstNode, stopNode, code);
    }
  }

  /**
   * Random keys win half of their matches, so masks take the place of branches. The inner loop
   * calls nothing, which lets it keep its values in registers.
   */
  private void playByCodes(int firstNode, int stopNode, long startCode) {
    int leader = winner;
    long code = startCode;
    for (int node = firstNode; node != stopNode; node = parents[node]) {
      long lead = codes[node] - code;
      if (lead == 0) {
        playWithTies(node, stopNode, leader, code);
        return;
      }
      long rivalWins = lead >> 63;
      codes[node] -= lead & rivalWins;
      code += lead & rivalWins;
      int change = (leader ^ losers[node]) & (int) rivalWins;
      losers[node] ^= change;
      leader ^= change;
    }
    winner = leader;
    winnerCode = code;
  }

  private void playWithTies(int firstNode, int stopNode, int startLeader, long startCode) {
    int leader = startLeader;
    long code = startCode;
    for (int node = firstNode; node != stopNode; node = parents[node]) {
      int rival = losers[node];
      long rivalCode = codes[node];
      int rivalWins;
      if (rivalCode != code) {
        long mask = (rivalCode - code) >> 63;
        long change = (rivalCode ^ code) & mask;
        codes[node] = rivalCode ^ change;
        code ^= change;
        rivalWins = (int) mask;
      } else {
        int rivalIsEarlier = (rival - leader) >> 31;
        int earlier = leader ^ ((leader ^ rival) & rivalIsEarlier);
        long sign = coder.breakTie(heads[earlier], heads[leader ^ rival ^ earlier], code);
        codes[node] = coder.loserCode(code);
        rivalWins = (int) (-sign >> 63) ^ rivalIsEarlier;
      }
      int change = (leader ^ rival) & rivalWins;
      losers[node] = rival ^ change;
      leader ^= change;
    }
    winner = leader;
    winnerCode = code;
  }

  /** The codes put each pair in its likely order, so the comparator's answer seldom surprises. */
  private void playByComparing(int firstNode, int stopNode, long startCode) {
    int leader = winner;
    long code = startCode;
    for (int node = firstNode; node != stopNode; node = parents[node]) {
      int rival = losers[node];
      long rivalCode = codes[node];
      long rivalLeads = (rivalCode - code + ((rival - leader) >> 31)) >> 63;
      long codeChange = (rivalCode ^ code) & rivalLeads;
      int change = (rival ^ leader) & (int) rivalLeads;
      code ^= codeChange;
      rivalCode ^= codeChange;
      leader ^= change;
      rival ^= change;
      int sign =
          rivalCode > HeadCoder.MAX_CODE ? -1 : coder.breakTie(heads[leader], heads[rival], code);
      if (sign > 0 || (sign == 0 && rival < leader)) {
        losers[node] = leader;
        codes[node] = code;
        leader = rival;
        code = rivalCode;
      } else {
        losers[node] = rival;
        codes[node] = rivalCode;
      }
    }
    winner = leader;
    winnerCode = code;
  }

  /** Whether the winner would still win with this key. The runner-up is on the winner's path. */
  boolean wouldWin(KeyOrder order, byte[] bytes, int keyFrom, int keyLength) {
    for (int node = leafParents[winner]; node != 0; node = parents[node]) {
      if (codes[node] <= HeadCoder.MAX_CODE) {
        Cursor rival = heads[losers[node]];
        int sign =
            order.compare(bytes, keyFrom, keyLength, rival.bytes, rival.keyFrom, rival.keyLength);
        if (sign > 0 || (sign == 0 && losers[node] < winner)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Brings the codes on the winner's path up to date after the winner has skipped records. */
  void recodeRivals() {
    for (int node = leafParents[winner]; node != 0; node = parents[node]) {
      if (codes[node] <= HeadCoder.MAX_CODE) {
        codes[node] = coder.recode(heads[losers[node]], codes[node]);
      }
    }
  }
}
