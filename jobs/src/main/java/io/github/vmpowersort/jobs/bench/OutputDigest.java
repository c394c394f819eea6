package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.formats.internal.TeraBatchReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Sums up a job's part files, so that outputs can be compared without being kept.
 *
 * <p>Every byte counts, and so does its place, except that {@code terasort}'s records with equal
 * keys may come in any order: stock Hadoop promises none.
 */
final class OutputDigest {
  private static final int BLOCK_BYTES = 1_000 * TeraBatchReader.RECORD_BYTES;

  private final CRC32C inOrder = new CRC32C();
  private final CRC32C record = new CRC32C();
  private long inAnyOrder;
  private long length;

  private OutputDigest() {}

  static String of(BundledJob job, FileSystem fileSystem, Path output) throws IOException {
    FileStatus[] parts = fileSystem.listStatus(output, file -> file.getName().startsWith("part-"));
    Arrays.sort(parts);
    OutputDigest digest = new OutputDigest();
    byte[] block = new byte[BLOCK_BYTES];
    for (FileStatus part : parts) {
      try (InputStream in = fileSystem.open(part.getPath(), BLOCK_BYTES)) {
        int count;
        while ((count = in.readNBytes(block, 0, BLOCK_BYTES)) > 0) {
          digest.add(job, block, count);
        }
      }
    }
    return String.format(
        "%d bytes, checksums %x and %x",
        digest.length, digest.inOrder.getValue(), digest.inAnyOrder);
  }

  private void add(BundledJob job, byte[] block, int count) {
    length += count;
    if (job != BundledJob.TERASORT) {
      inOrder.update(block, 0, count);
      return;
    }
    for (int start = 0; start < count; start += TeraBatchReader.RECORD_BYTES) {
      inOrder.update(block, start, Math.min(TeraBatchReader.KEY_BYTES, count - start));
      record.reset();
      record.update(block, start, Math.min(TeraBatchReader.RECORD_BYTES, count - start));
      // Squared, because checksums are linear and would let records trade their values.
      inAnyOrder += record.getValue() * record.getValue();
    }
  }
}
