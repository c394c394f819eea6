package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.run.Links;
import io.github.vmpowersort.internal.run.RunReader;
import java.io.IOException;
import java.util.List;

/**
 * Takes a merge's runs from partition to partition, and joins the segments of each into chains:
 * runs whose {@link Links} say that they continue one another, and so are never compared.
 */
final class Chains {
  /** By run. */
  final Cursor[] cursors;

  /** By chain: the run that is read first. */
  final Cursor[] heads;

  /** Where each chain starts, and the last one ends, if all their runs lay side by side. */
  final long[] starts;

  int partition = -1;

  /** The links of the partition's segments, taken together. */
  int links;

  private boolean opened;

  Chains(List<? extends RunReader> runs, Pulse pulse) {

    cursors = new Cursor[runs.size()];
    for (int i = 0; i < cursors.length; i++) {
      cursors[i] = new Cursor(runs.get(i), i, pulse);
    }
    heads = cursors.clone();
    starts = new long[cursors.length + 1];
  }

  /** Moves to the next partition that has records, and returns its chains' number: 0 at the end. */
  int next() throws IOException {
    if (!opened) {
      open();
    }
    int lowest = leaveAll();
    if (lowest == Cursor.END) {
      return 0;
    }
    partition = lowest;
    return join();
  }

  boolean isInPartition(Cursor cursor) {
    return cursor.chunk.partition == partition;
  }

  @NotInlined
  private void open() throws IOException {
    for (Cursor cursor : cursors) {
      cursor.nextChunk();
    }
    opened = true;
  }

  /** Returns the lowest partition that any run has left. */
  @NotInlined
  private int leaveAll() throws IOException {
    int lowest = Cursor.END;
    for (Cursor cursor : cursors) {
      lowest = Math.min(lowest, leave(cursor));
    }
    return lowest;
  }

  @NotInlined
  private int leave(Cursor cursor) throws IOException {
    while (cursor.chunk.partition <= partition) {

      cursor.nextChunk();
    }
    return cursor.chunk.partition;
  }

  @NotInlined
  private int join() {
    int count = 0;
    int chainLinks = Links.NONE;
    Cursor previous = null;
    for (Cursor cursor : cursors) {
      if (!isInPartition(cursor)) {
        continue;
      }
      int own = cursor.chunk.links;
      int directions = Links.directions(chainLinks, own);
      cursor.successor = null;
      if (previous == null || directions == Links.NONE) {
        heads[count++] = cursor;
        starts[count] = starts[count - 1];
      } else if ((directions & Links.AFTER) != 0) {
        previous.successor = cursor;
      } else {
        cursor.successor = previous;
        heads[count - 1] = cursor;
      }
      starts[count] += cursor.length;
      chainLinks = directions == Links.NONE ? own : Links.join(chainLinks, own);
      links = previous == null ? own : Links.join(links, own);
      previous = cursor;
    }
    return count;
  }
}
