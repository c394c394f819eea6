package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.run.CombinerOutput;
import io.github.vmpowersort.internal.run.Links;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.spi.Combiner;
import java.io.IOException;

/** Passes a merge through a {@link Combiner}, a partition at a time. */
public final class SegmentCombiner {
  private final Combiner combiner;
  private final CombinerOutput output = new CombinerOutput();

  public SegmentCombiner(Combiner combiner) {
    this.combiner = combiner;
  }

  public Combiner.Freedom freedom() {
    return combiner.freedom();
  }

  /**
   * Consumes a merge that has not begun. A combiner may change keys, so its output has no links.
   */
  public void combine(RecordMerge merge, PageWriter out) throws IOException {
    while (merge.nextPartition()) {
      out.beginSegment(merge.partition(), Links.NONE);
      output.open(out);
      combiner.combine(merge.records(), output);
      output.finish();
      merge.checkIntact();
    }
  }
}
