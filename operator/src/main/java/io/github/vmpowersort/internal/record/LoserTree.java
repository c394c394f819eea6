package io.github.vmpowersort.internal.record;

/**
 * A tournament among the heads of some runs. Each inner node keeps the loser of its match, so a new
 * head plays only the matches on its way to the root. Of equal keys the earlier run wins.
 *
 * <p>Whatever a comparator answers, a match only ever swaps two runs, so no run is dropped.
 */
final class LoserTree {
  private final HeadCoder coder;

  /** By leaf. A leaf that has ended keeps a stale cursor, which its code shields from any look. */
  private final Cursor[] heads;

  private final int[] losers;
  private final long[] codes;

  /** A power of two: with all paths equally long, the processor can predict the loop. */
  private int leaves;

  private int winner;
  private long winnerCode;

  LoserTree(HeadCoder coder, Cursor[] heads) {
    this.coder = coder;
    this.heads = heads;
    losers = new int[2 * heads.length];
    codes = new long[2 * heads.length];
  }

  /** Starts a tournament among the first {@code count} heads. */
  void start(int count) {
    leaves = count == 1 ? 1 : Integer.highestOneBit(count - 1) << 1;
    playBelow(1, count);
  }

  private void playBelow(int node, int count) {
    if (node >= leaves) {
      winner = node - leaves;
      winnerCode = winner < count ? coder.first(heads[winner]) : ended(winner);
      return;
    }
    playBelow(2 * node, count);
    losers[node] = winner;
    codes[node] = winnerCode;
    playBelow(2 * node + 1, count);
    play(node, node >>> 1, winnerCode);
  }

  int winner() {
    return winner;
  }

  boolean isEmpty() {
    return winnerCode > HeadCoder.MAX_CODE;
  }

  /** The winner's run has a new head with this code. */
  void replay(long code) {
    play((leaves + winner) >>> 1, 0, code);
  }

  /** The winner's run has ended. */
  void retire() {
    replay(ended(winner));
  }

  /** Distinct for each leaf, so that ended runs never tie. */
  private static long ended(int leaf) {
    return Long.MAX_VALUE - leaf;
  }

  /** Random keys win half of their matches, so masks take the place of branches. */
  private void play(int firstNode, int stopNode, long startCode) {
    int leader = winner;
    long code = startCode;
    for (int node = firstNode; node > stopNode; node >>>= 1) {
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

  /** Whether the winner would still win with this key. The runner-up is on the winner's path. */
  boolean wouldWin(KeyOrder order, byte[] bytes, int keyFrom, int keyLength) {
    for (int node = (leaves + winner) >>> 1; node > 0; node >>>= 1) {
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
    for (int node = (leaves + winner) >>> 1; node > 0; node >>>= 1) {
      if (codes[node] <= HeadCoder.MAX_CODE) {
        codes[node] = coder.recode(heads[losers[node]], codes[node]);
      }
    }
  }
}
