package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.run.RunReader;
import io.github.vmpowersort.key.KeyOrder;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Audits a normalized form on samples of each run, as merges read them. It asks only whether the
 * form and the comparator agree, never whether a run is sorted: one that a combiner wrote need not
 * be.
 */
final class ReadAudit {
  /** Each sample takes up to three comparisons, so an audit costs under 0.025 of one a record. */
  private static final int RECORDS_PER_SAMPLE = 128;

  private static final int MOST_NEIGHBOURS_PER_CHUNK = 4;
  private static final int LONGEST_KEPT_KEY = 1024;

  private final LiveOrder order;
  private final ShuffleReport report;

  /** All runs share the count, so that many short ones are sampled at the rate of a long one. */
  private int recordsUnsampled;

  /** The latest key kept from any run, since a form may be right within each and wrong between. */
  private byte @Nullable [] latestKey;

  ReadAudit(LiveOrder order, ShuffleReport report) {
    this.order = order;
    this.report = report;
  }

  /** The same run, which is audited, counted and timed as it is read. */
  RunReader watching(Run run) {
    return new Reader(run);
  }

  private final class Reader implements RunReader {
    private final Run run;
    private final boolean audits;

    /** The last key of the chunk that was sampled before. */
    private byte @Nullable [] keptKey;

    Reader(Run run) {
      this.run = run;
      KeyOrder trusted = order.trusted();
      audits = trusted.normalizer() != null && trusted.comparator() != null;
    }

    @Override
    public boolean next(Chunk chunk) throws IOException {
      long start = System.nanoTime();
      boolean found = run.next(chunk);
      report.recordsRead += chunk.records;
      if (audits && chunk.records > 0) {
        recordsUnsampled += chunk.records;
        if (recordsUnsampled >= RECORDS_PER_SAMPLE && holdsLastKey(chunk)) {
          sample(chunk);
        }
      }
      report.readingNanos += System.nanoTime() - start;
      return found;
    }

    private boolean holdsLastKey(Chunk chunk) {
      int keyFrom = Framing.keyFrom(chunk.bytes, chunk.lastRecord);
      return Framing.lengthAt(chunk.bytes, chunk.lastRecord) <= chunk.to - keyFrom;
    }

    /**
     * Checks some neighbours, and then the long steps to the chunk's end and from the chunk before.
     * Those catch a form that goes wrong at a single place in the run.
     */
    private void sample(Chunk chunk) {
      byte[] bytes = chunk.bytes;
      int pairs = Math.min(MOST_NEIGHBOURS_PER_CHUNK, recordsUnsampled / RECORDS_PER_SAMPLE);
      recordsUnsampled = 0;
      try {
        byte[] earlier = keptKey == null ? latestKey : keptKey;
        if (earlier != null) {
          check(earlier, 0, earlier.length, bytes, chunk.from);
        }
        int record = chunk.from;
        for (; pairs >= 0 && record != chunk.lastRecord; pairs--) {
          int next = pairs == 0 ? chunk.lastRecord : Framing.recordTo(bytes, record);
          check(
              bytes, Framing.keyFrom(bytes, record), Framing.lengthAt(bytes, record), bytes, next);
          record = next;
        }
      } catch (RuntimeException e) {
        assert !order.isOnProbation();
        order.fallBack(e); // It is too late for that, so this throws and names the cause.
      }
      int from = Framing.keyFrom(bytes, chunk.lastRecord);
      int length = Framing.lengthAt(bytes, chunk.lastRecord);
      keptKey = length > LONGEST_KEPT_KEY ? null : Arrays.copyOfRange(bytes, from, from + length);
      latestKey = keptKey == null ? latestKey : keptKey;
    }

    private void check(byte[] left, int from, int length, byte[] right, int record) {
      order.check(
          left,
          from,
          length,
          right,
          Framing.keyFrom(right, record),
          Framing.lengthAt(right, record));
    }

    @Override
    public long length() {
      return run.length();
    }

    @Override
    public void close() {
      run.close();
    }
  }
}
