package io.github.vmpowersort.formats.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;

/**
 * A split that keeps its place when Hadoop numbers the maps.
 *
 * <p>Hadoop sorts splits by length, longest first, with a stable sort. Until it is serialized, this
 * split claims the length of the longest split at or after it, so that sort moves nothing. Tasks
 * see the true length.
 */
public final class OrderedSplit extends FileSplit {
  /** Tells whether reading can start in the middle of a file. */
  public interface Splittability {
    boolean canSplit(Path file) throws IOException;
  }

  private final long claimedLength;

  /** For deserialization. */
  public OrderedSplit() {
    claimedLength = 0;
  }

  private OrderedSplit(FileSplit split, long claimedLength) throws IOException {
    super(split.getPath(), split.getStart(), split.getLength(), split.getLocations());
    this.claimedLength = claimedLength;
  }

  /**
   * Fixes the order of file splits, and rejoins those of a file that must be read whole. Asking
   * only about files that were cut spares opening each of many small files.
   */
  public static List<InputSplit> inOrder(List<InputSplit> splits, Splittability splittability)
      throws IOException {
    List<FileSplit> kept = new ArrayList<>();
    for (int first = 0, next; first < splits.size(); first = next) {
      FileSplit head = (FileSplit) splits.get(first);
      List<FileSplit> pieces = new ArrayList<>(List.of(head));
      long fileLength = head.getLength();
      for (next = first + 1; next < splits.size(); next++) {
        FileSplit piece = (FileSplit) splits.get(next);
        if (piece.getStart() == 0) {
          break;
        }
        pieces.add(piece);
        fileLength += piece.getLength();
      }
      if (pieces.size() == 1 || splittability.canSplit(head.getPath())) {
        kept.addAll(pieces);
      } else {
        kept.add(new FileSplit(head.getPath(), 0, fileLength, head.getLocations()));
      }
    }
    InputSplit[] ordered = new InputSplit[kept.size()];
    long longest = 0;
    for (int i = ordered.length - 1; i >= 0; i--) {
      longest = Math.max(longest, kept.get(i).getLength());
      ordered[i] = new OrderedSplit(kept.get(i), longest);
    }
    return new ArrayList<>(List.of(ordered));
  }

  /** Returns a file split with its true length, whether or not it has been serialized. */
  public static FileSplit plain(InputSplit split) {
    return split instanceof OrderedSplit ? ((OrderedSplit) split).toPlain() : (FileSplit) split;
  }

  private FileSplit toPlain() {
    return new FileSplit(getPath(), getStart(), super.getLength(), new String[0]);
  }

  @Override
  public long getLength() {
    return Math.max(claimedLength, super.getLength());
  }
}
