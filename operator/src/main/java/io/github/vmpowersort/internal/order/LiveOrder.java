package io.github.vmpowersort.internal.order;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Profiled;
import io.github.vmpowersort.internal.run.Entry;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The order of one sort, as far as it has come to know it. A form that has a comparator beside it
 * starts <em>on probation</em>:
 *
 * <ol>
 *   <li>On probation, every pair of neighbours that the form has sorted is audited, and everything
 *       else goes by the comparator. So all runs are right, and the form can be dropped at no loss.
 *   <li>After that, the form is used throughout and only samples are audited. A failure then means
 *       that earlier runs may be wrong, and so fails the sort.
 * </ol>
 *
 * <p>One thread at a time audits. Any may ask for the order.
 */
public final class LiveOrder {
  /** Probation ends with the batch in which the audit reaches this many pairs. */
  private static final int PROBATION_PAIRS = 1024;

  private static final int RECORDS_PER_SAMPLE = 256;

  /** More would have the JIT spend its time on the comparator. */
  private static final int MAX_SAMPLES_PER_BATCH = 64;

  /** In a segment of this many records, the first key is always checked against the last. */
  private static final int MIN_SPANNED_RECORDS = 64;

  private static final int LONGEST_KEPT_KEY = 4096;

  private final CountingComparator comparator;
  private final KeyOrder byComparator;
  private final Guesses guesses;
  private final Consumer<String> fallbackListener;
  private volatile KeyOrder order;
  private volatile boolean onProbation;

  /** The order by its form, if that is audited. */
  private @Nullable KeyComparator audited;

  private long pairsAudited;
  private int sampleEvery = 1;
  private int untilSample;

  /** A key of an earlier batch, since a form may be right within each batch and wrong between. */
  private byte @Nullable [] keptKey;

  private boolean batchIsNew;

  public LiveOrder(KeyOrder given, Guesses guesses, Consumer<String> fallbackListener) {
    this.guesses = guesses;
    this.fallbackListener = fallbackListener;
    KeyComparator own = given.comparator();
    KeyNormalizer form = given.normalizer();
    comparator = new CountingComparator(own == null ? Comparisons.of(given) : own);
    byComparator = KeyOrder.comparing(comparator).because(given.reason());
    if (own == null || form == null) {
      order = own == null ? given : byComparator;
    } else {
      boolean exact = given.kind() == KeyOrder.Kind.EXACT;
      order =
          (exact ? KeyOrder.exact(form, comparator) : KeyOrder.prefix(form, comparator))
              .because(given.reason());
      audited = Comparisons.of(order);
      onProbation = true;
    }
  }

  /** The order for work that will be {@link #audit audited}. */
  public KeyOrder toAudit() {
    return order;
  }

  /** The order for work that will not be. */
  public KeyOrder trusted() {
    return onProbation ? byComparator : order;
  }

  public boolean isOnProbation() {
    return onProbation;
  }

  /** Trusts the form from now on, for a caller that has {@link #check checked} its own sample. */
  public void endProbation() {
    onProbation = false;
  }

  /** To be used only where the order has no form. */
  public Guesses guesses() {
    return guesses;
  }

  public KeyOrder.Kind kind() {
    boolean guessed = order.normalizer() == null && guesses.current() != null;
    return guessed ? KeyOrder.Kind.GUESSED : order.kind();
  }

  /** Calls that two threads made at the same moment may count as one. */
  public long comparatorCalls() {
    return comparator.calls;
  }

  /** Says that the next audits are of a batch of so many records. */
  public void beginBatch(int records) {
    onProbation &= pairsAudited < PROBATION_PAIRS;
    int samples = Math.min(MAX_SAMPLES_PER_BATCH, records / RECORDS_PER_SAMPLE + 1);
    sampleEvery = onProbation ? 1 : Math.max(1, records / samples);
    untilSample = sampleEvery / 2;
    batchIsNew = true;
  }

  /**
   * Checks the form against the comparator on neighbours among the first {@code count} entries.
   *
   * @throws IllegalStateException if they disagree
   */
  public void audit(byte[] bytes, long[] entries, int count) {
    if (audited == null) {
      return;
    }
    if (batchIsNew) {
      auditAgainstEarlierBatch(bytes, entries[count / 2]);
    }
    // A form that misplaces a whole class of keys, such as the negative ones, inverts only one pair
    // of neighbours. But those keys then lie at one end.
    if (count >= MIN_SPANNED_RECORDS || (untilSample < count - 1 && !onProbation)) {
      check(
          bytes, Entry.keyFrom(entries[0]), Entry.keyLength(entries[0]), bytes, entries[count - 1]);
    }
    for (; untilSample < count - 1; untilSample += sampleEvery) {
      long left = entries[untilSample];
      check(bytes, Entry.keyFrom(left), Entry.keyLength(left), bytes, entries[untilSample + 1]);
    }
    untilSample -= count - 1;
  }

  private void auditAgainstEarlierBatch(byte[] bytes, long entry) {
    batchIsNew = false;
    if (keptKey != null) {
      check(keptKey, 0, keptKey.length, bytes, entry);
    }
    if (Entry.keyLength(entry) <= LONGEST_KEPT_KEY) {
      keptKey = Arrays.copyOfRange(bytes, Entry.keyFrom(entry), Entry.keyTo(entry));
    }
  }

  private void check(byte[] left, int leftFrom, int leftLength, byte[] right, long entry) {
    check(left, leftFrom, leftLength, right, Entry.keyFrom(entry), Entry.keyLength(entry));
  }

  /**
   * Checks the form against the comparator on any two keys.
   *
   * @throws IllegalStateException if they disagree
   */
  @NotInlined
  public void check(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    if (audited == null) {
      return;
    }
    pairsAudited++;
    int expected = comparator.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
    int actual = audited.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
    if (Integer.signum(expected) != Integer.signum(actual)) {
      throw new IllegalStateException("it orders two keys otherwise than the comparator does");
    }
  }

  /**
   * Drops the form, after work by it has thrown {@code cause}. That work must be done again.
   *
   * @throws RuntimeException if the form is not to blame, or if it is too late
   */
  public void fallBack(RuntimeException cause) {
    if (audited == null || comparator.hasThrown) {
      throw cause;
    }
    String detail =
        cause.getClass() == IllegalStateException.class ? cause.getMessage() : "" + cause;
    String failure = "The normalized key from " + order.reason() + " failed its audit: " + detail;
    if (!onProbation) {
      throw new IllegalStateException(failure + ". Earlier records may be out of order.", cause);
    }
    audited = null;
    order = byComparator.because(order.reason() + " failed its audit");
    onProbation = false;
    fallbackListener.accept(failure + ". Sorting by the comparator instead.");
  }

  private static final class CountingComparator implements KeyComparator {
    private final KeyComparator comparator;
    long calls;
    boolean hasThrown;

    CountingComparator(KeyComparator comparator) {
      this.comparator = comparator;
    }

    @Override
    public int compare(
        byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
      calls++;
      try {
        return Profiled.receiver(comparator)
            .compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
      } catch (RuntimeException e) {
        hasThrown = true;
        throw e;
      }
    }
  }
}
