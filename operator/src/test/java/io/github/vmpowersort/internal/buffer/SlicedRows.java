package io.github.vmpowersort.internal.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.Slices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** Stands in for an output file by keeping the rows of each finished slice. */
final class SlicedRows implements SlicedFile {
  private final Slices slices;
  private final Map<Integer, List<Row>> finished = new ConcurrentSkipListMap<>();

  SlicedRows(Slices slices) {
    this.slices = slices;
  }

  @Override
  public OutputPart open(int slice) {
    List<Row> rows = new ArrayList<>();
    return new OutputPart() {
      @Override
      public void write(Page page) {
        rows.addAll(Row.of(page));
      }

      @Override
      public void finish() {
        int from = slices.start(slice);
        int to = slices.start(slice + 1);
        assertThat(rows).allMatch(row -> row.partition() >= from && row.partition() < to);
        assertThat(finished.put(slice, rows)).isNull();
      }
    };
  }

  List<Row> all() {
    assertThat(finished).hasSize(slices.count());
    return finished.values().stream().flatMap(List::stream).toList();
  }
}
