package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.run.PartSink;
import java.io.IOException;
import java.io.InputStream;

/**
 * One map's output as a fetcher hands it over, decrypted but not decoded.
 *
 * <p>Whichever way it is read, all of it is decoded and checked. Only a failed fetch has the map
 * run again, while a failed merge would have the reducer try the same bytes once more.
 */
final class Delivery {
  final int map;
  final long storedBytes;
  final long decodedBytes;
  private final InputStream input;
  private final Survey survey;
  private final SegmentStore store;

  Delivery(
      int map,
      InputStream input,
      long storedBytes,
      long decodedBytes,
      SegmentStore store,
      Survey survey) {
    this.map = map;
    this.input = input;
    this.storedBytes = storedBytes;
    this.decodedBytes = decodedBytes;
    this.store = store;
    this.survey = survey;
  }

  /** Passes on its decoded records, and returns as {@link Survey#read} does. */
  int readRecords(Survey.Sink records) throws IOException {
    return read((bytes, from, to) -> {}, records);
  }

  /** Passes on its bytes as they come, and returns as {@link Survey#read} does. */
  int readStored(PartSink stored) throws IOException {
    return read(stored, chunk -> {});
  }

  private int read(PartSink stored, Survey.Sink records) throws IOException {
    try (SegmentReader reader =
        new SegmentReader(
            () -> new Tee(stored),
            storedBytes,
            decodedBytes,
            store.outputsComeCompressed(),
            store)) {
      return survey.read(reader, records);
    }
  }

  /** Closing it leaves the input open, since the next map's output may follow. */
  private final class Tee extends InputStream {
    private final PartSink copy;

    Tee(PartSink copy) {
      this.copy = copy;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = input.read(target, offset, length);
      if (count > 0) {
        copy.appendPart(target, offset, offset + count);
      }
      return count;
    }
  }
}
