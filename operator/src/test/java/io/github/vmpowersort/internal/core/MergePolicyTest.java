package io.github.vmpowersort.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MergePolicyTest {
  @Property(tries = 2000, seed = "20260104")
  void powerIsTheFirstDigitInWhichMidpointsDiffer(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 64) int base) {
    Random random = new Random(seed);
    int total = Math.max(2, Integer.MAX_VALUE >> random.nextInt(30));
    int middle = 1 + random.nextInt(total - 1);
    int from = middle - 1 - (random.nextInt(middle) >> random.nextInt(31));
    int to = middle + 1 + (random.nextInt(total - middle) >> random.nextInt(31));

    assertThat(MergePolicy.power(total, from, middle, to))
        .isEqualTo(byDefinition(2, total, from, middle, to));
    assertThat(MergePolicy.power(base, total, from, middle, to))
        .isEqualTo(byDefinition(base, total, from, middle, to));
  }

  private static int byDefinition(int base, long total, long from, long middle, long to) {
    BigInteger whole = BigInteger.valueOf(2 * total);
    for (int power = 1; ; power++) {
      BigInteger scale = BigInteger.valueOf(base).pow(power);
      BigInteger left = BigInteger.valueOf(from + middle).multiply(scale).divide(whole);
      if (!left.equals(BigInteger.valueOf(middle + to).multiply(scale).divide(whole))) {
        return power;
      }
    }
  }

  @Property(tries = 300, seed = "20260106")
  void bisectingStaysWithinTheEntropyBound(@ForAll long seed) {
    Random random = new Random(seed);
    long[] starts = new long[3 + random.nextInt(200)];
    for (int run = 1; run < starts.length; run++) {
      starts[run] = starts[run - 1] + 1 + random.nextInt(1 << random.nextInt(24));
    }
    long total = starts[starts.length - 1];
    double entropy = 0;
    for (int run = 1; run < starts.length; run++) {
      long length = starts[run] - starts[run - 1];
      entropy += length * Math.log((double) total / length) / Math.log(2);
    }

    assertThat((double) costOfBisecting(starts, 0, starts.length - 1))
        .isBetween(entropy - 1e-3, entropy + 2 * total);
  }

  private static long costOfBisecting(long[] starts, int from, int to) {
    if (to - from == 1) {
      return 0;
    }
    int middle = MergePolicy.bisect(starts, from, to);
    assertThat(middle).isStrictlyBetween(from, to);
    long below = costOfBisecting(starts, from, middle) + costOfBisecting(starts, middle, to);
    return starts[to] - starts[from] + below;
  }

  @Property(tries = 300, seed = "20260105")
  void mergesStayWithinTheFanInAndTheEntropyBound(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 20) int fanIn) {
    Random random = new Random(seed);
    List<Long> runs = new ArrayList<>();
    for (int i = 2 + random.nextInt(200); i > 0; i--) {
      runs.add(1L + random.nextInt(1 << random.nextInt(20)));
    }
    long total = runs.stream().mapToLong(Long::longValue).sum();
    double entropy = runs.stream().mapToDouble(run -> run * Math.log((double) total / run)).sum();

    long cost = total;
    while (runs.size() > fanIn) {
      long[] lengths = runs.stream().mapToLong(Long::longValue).toArray();
      MergePolicy.Range range = MergePolicy.nextMerge(lengths, total, fanIn);
      assertThat(range.to - range.from).isBetween(2, fanIn);
      long merged = Arrays.stream(lengths, range.from, range.to).sum();
      runs.subList(range.from, range.to).clear();
      runs.add(range.from, merged);
      cost += merged;
    }

    assertThat((double) cost).isLessThanOrEqualTo(entropy / Math.log(fanIn) + 2 * total);
  }
}
