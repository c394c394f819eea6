package io.github.vmpowersort.tez;

import io.github.vmpowersort.spi.ChunkSink;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.io.WritableUtils;
import org.apache.tez.runtime.library.common.sort.impl.IFile;

/**
 * Puts Tez's markers in the place of keys that repeat. The shuffle is then as small as Tez's own,
 * and its input neither merges nor deserializes such a key again. Three records with one key
 * become:
 *
 * <pre>
 * key's length, value's length, key, value
 * RLE_MARKER, value's length, value
 * value's length, value
 * V_END_MARKER
 * </pre>
 *
 * <p>Each chunk starts with a whole key and closes its last marker, so none depends on another. A
 * key counts as repeated only if its bytes are the same. An empty one never does, so no chunk
 * grows.
 */
final class RepeatedKeys implements ChunkSink {
  private final ChunkSink target;
  private byte[] marked = {};
  private int markedLength;

  /** The bytes that a split record has in chunks yet to come. */
  private int splitBytesLeft;

  RepeatedKeys(ChunkSink target) {
    this.target = target;
  }

  @Override
  public void write(int partition, byte[] bytes, int from, int length) throws IOException {
    if (marked.length < length) {
      marked = new byte[length];
    }
    markedLength = 0;
    int rest = mark(bytes, from, from + length);
    if (markedLength > 0) {
      target.write(partition, marked, 0, markedLength);
    }
    if (rest < from + length) {
      target.write(partition, bytes, rest, from + length - rest);
    }
  }

  /** Rewrites the chunk as far as its last repeated key, and returns where the rest starts. */
  private int mark(byte[] bytes, int from, int to) throws IOException {
    int uncopied = from;
    int previousFrom = 0;
    int previousTo = 0;
    boolean repeating = false;
    long next = (long) from + splitBytesLeft;
    while (next < to) {
      int record = (int) next;
      int secondLength = record + WritableUtils.decodeVIntSize(bytes[record]);
      int keyFrom = secondLength + WritableUtils.decodeVIntSize(bytes[secondLength]);
      long keyTo = (long) keyFrom + WritableComparator.readVInt(bytes, record);
      next = keyTo + WritableComparator.readVInt(bytes, secondLength);
      boolean repeats =
          next <= to
              && keyTo > keyFrom
              && Arrays.equals(bytes, keyFrom, (int) keyTo, bytes, previousFrom, previousTo);
      if (repeats && !repeating) {
        copy(bytes, uncopied, record);
        marked[markedLength++] = IFile.RLE_MARKER;
      } else if (repeating && !repeats) {
        marked[markedLength++] = IFile.V_END_MARKER;
      }
      repeating = repeats;
      if (repeats) {
        copy(bytes, secondLength, keyFrom);
        copy(bytes, (int) keyTo, (int) next);
        uncopied = (int) next;
      }
      previousFrom = keyFrom;
      previousTo = (int) keyTo;
    }
    splitBytesLeft = (int) (next - to);
    if (repeating) {
      marked[markedLength++] = IFile.V_END_MARKER;
    }
    return uncopied;
  }

  private void copy(byte[] bytes, int from, int to) {
    System.arraycopy(bytes, from, marked, markedLength, to - from);
    markedLength += to - from;
  }
}
