package io.github.vmpowersort.formats.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines. Between the lines of a batch lie only their line ends, and a line end follows the
 * last.
 */
public final class LineBatchReader extends BatchReader {
  private LineEnds ends;
  private @Nullable TextFile file;
  private int maxLineBytes;
  private long splitStart;
  private long splitEnd;

  /** A line that starts at or after this offset is the next split's. */
  private long ownedEnd;

  /**
   * Unread text is {@code batch.bytes[position, limit)}. A line end at {@code limit} stops a scan.
   */
  private int position;

  private int limit;
  private boolean endOfFile;
  private boolean beforeFirstLine;

  public LineBatchReader(LineEnds ends) {
    this.ends = ends;
  }

  @Override
  public void initialize(InputSplit split, TaskAttemptContext task) throws IOException {
    open(OrderedSplit.plain(split), task.getConfiguration());
  }

  /** Starts reading outside a task. */
  public void open(FileSplit split, Configuration settings) throws IOException {
    if (settings.get("textinputformat.record.delimiter") != null) {
      throw new IllegalArgumentException(
          "textinputformat.record.delimiter is not supported: lines end in LF, CRLF or CR");
    }
    maxLineBytes = TextFile.maxLineBytes(settings);
    splitStart = split.getStart();
    splitEnd = splitStart + split.getLength();
    ownedEnd = splitEnd;
    ends = ends.in(split.getPath(), settings);
    batch.bytes[0] = ends.usual;
    if (splitStart == 0) {
      file = TextFile.open(split.getPath(), settings);
      batch.base = file.firstOffset();
      // The first line is this split's even if the split ends within the byte-order mark.
      ownedEnd = file.isSplittable() ? Math.max(splitEnd, batch.base + 1) : Long.MAX_VALUE;
      beforeFirstLine = true;
    } else {
      // The byte before the split tells whether a line starts at its first byte.
      batch.base = splitStart - 1;
      file = TextFile.openAt(split.getPath(), batch.base, settings);
      skipForeignLine();
    }
  }

  private void skipForeignLine() throws IOException {
    while (batch.base + position < ownedEnd) {
      int end = lineEnd(batch.bytes, position);
      if (isComplete(end)) {
        position = nextStart(batch.bytes, end);
        return;
      }
      position = end;
      refill();
    }
  }

  @Override
  public boolean nextKeyValue() throws IOException {
    while (batch.base + position < ownedEnd && !(endOfFile && position == limit)) {
      batch.size = findLines();
      if (batch.size > 0) {
        batch.startsFile = beforeFirstLine;
        beforeFirstLine = false;
        return true;
      }
      refill();
    }
    return false;
  }

  private int findLines() throws IOException {
    byte[] bytes = batch.bytes;
    int stop = (int) Math.min(limit, ownedEnd - batch.base);
    int start = position;
    int count = 0;
    while (start < stop && count < RecordBatch.MAX_RECORDS) {
      int end = lineEnd(bytes, start);
      int textEnd =
          ends == LineEnds.LINE_FEED && end > start && bytes[end - 1] == '\r' ? end - 1 : end;
      if (textEnd - start > maxLineBytes) {
        throw requireNonNull(file).tooLong("line", batch.base + start, maxLineBytes);
      }
      if (!isComplete(end)) {
        break;
      }
      batch.starts[count] = start;
      batch.ends[count++] = textEnd;
      start = nextStart(bytes, end);
    }
    position = start;
    return count;
  }

  private int lineEnd(byte[] bytes, int from) {
    byte usual = ends.usual;
    byte other = ends.other;
    int end = ByteSearch.indexOfBelow(bytes, from, other + 1);
    while (bytes[end] != usual && bytes[end] != other) {
      end = ByteSearch.indexOfBelow(bytes, end + 1, other + 1);
    }
    return end;
  }

  /** Whether a line end is known in full: it takes the following byte to tell CR from CRLF. */
  private boolean isComplete(int end) {
    return end + 1 < limit || endOfFile;
  }

  private int nextStart(byte[] bytes, int end) {
    return Math.min(limit, bytes[end] == '\r' && bytes[end + 1] == '\n' ? end + 2 : end + 1);
  }

  /** Moves the unfinished line to the front and reads on. Doubling keeps rescans linear in all. */
  private void refill() throws IOException {
    int kept = limit - position;
    System.arraycopy(batch.bytes, position, batch.bytes, 0, kept);
    batch.base += position;
    position = 0;
    // At most the limit and a CRLF are kept, so there is always room for one more byte.
    int wanted = Math.max(RecordBatch.USUAL_BYTES, Math.min(2 * kept, maxLineBytes + 3));
    if (wanted + RecordBatch.PADDING > batch.bytes.length) {
      batch.bytes = Arrays.copyOf(batch.bytes, wanted + RecordBatch.PADDING);
    }
    limit = kept + requireNonNull(file).read(batch.bytes, kept, wanted - kept);
    endOfFile = limit < wanted;
    batch.bytes[limit] = ends.usual;
  }

  @Override
  public float getProgress() throws IOException {
    TextFile source = file;
    if (source == null) {
      return 0;
    }
    long reached = source.isSplittable() ? batch.base + position : source.storedPosition();
    return progress(splitStart, reached, splitEnd);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
