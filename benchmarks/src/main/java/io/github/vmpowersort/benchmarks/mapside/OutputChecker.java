package io.github.vmpowersort.benchmarks.mapside;

import io.github.vmpowersort.benchmarks.keys.KeyWriter;
import java.io.IOException;
import java.util.zip.CRC32C;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;

/**
 * Checks that an output is in order, and that it holds exactly the input's records, each in its
 * partition. The second is a sum of record hashes, which no order changes.
 */
final class OutputChecker {
  private final Records input;
  private final JobConf job;
  private final int partitions;
  private final RawComparator<?> comparator;
  private final boolean combined;
  private final boolean stable;
  private final DataOutputBuffer previousKey = new DataOutputBuffer();
  private final CRC32C checksum = new CRC32C();
  private int previousPartition = -1;
  private int previousPosition;
  private long outputHash;

  /** If {@code stable}, equal keys must also keep the order of the input. */
  OutputChecker(Records input, JobConf job, boolean stable) {
    this.input = input;
    this.job = job;
    this.partitions = job.getNumReduceTasks();
    this.comparator = job.getOutputKeyComparator();
    this.combined = job.get(MRJobConfig.COMBINE_CLASS_ATTR) != null;
    this.stable = stable && !combined;
  }

  void accept(int partition, DataInputBuffer key, DataInputBuffer value) throws IOException {
    int keyLength = key.getLength() - key.getPosition();
    int position = lastInt(value);
    if (partition == previousPartition) {
      int order =
          comparator.compare(
              previousKey.getData(),
              0,
              previousKey.getLength(),
              key.getData(),
              key.getPosition(),
              keyLength);
      if (order > 0) {
        throw new IllegalStateException("keys are out of order in partition " + partition);
      }
      if (order == 0 && stable && position < previousPosition) {
        throw new IllegalStateException("equal keys changed places in partition " + partition);
      }
    }
    previousPartition = partition;
    previousPosition = position;
    previousKey.reset();
    previousKey.write(key.getData(), key.getPosition(), keyLength);
    outputHash += hash(partition, key, value);
  }

  void finish() throws IOException {
    DataOutputBuffer record = new DataOutputBuffer();
    DataInputBuffer key = new DataInputBuffer();
    DataInputBuffer value = new DataInputBuffer();
    KeyWriter keys = new KeyWriter(job, record);
    long inputHash = 0;
    for (int position = 0; position < input.count(); position++) {
      input.load(position);
      record.reset();
      keys.write(input.key());
      int keyLength = record.getLength();
      input.value().write(record);
      key.reset(record.getData(), 0, keyLength);
      value.reset(record.getData(), keyLength, record.getLength() - keyLength);
      inputHash += hash(input.partition(position, partitions), key, value);
    }
    if (inputHash != outputHash) {
      throw new IllegalStateException("records were lost, doubled, changed or misplaced");
    }
  }

  /** A combined record weighs as much as the records that it stands for. */
  private long hash(int partition, DataInputBuffer key, DataInputBuffer value) {
    long keyHash = mix(checksum(key) << Integer.SIZE | partition);
    return combined ? keyHash * lastInt(value) : mix(keyHash + checksum(value));
  }

  private long checksum(DataInputBuffer bytes) {
    checksum.reset();
    checksum.update(bytes.getData(), bytes.getPosition(), bytes.getLength() - bytes.getPosition());
    return checksum.getValue();
  }

  /** Not linear, so that two records cannot swap their values unseen. */
  private static long mix(long bits) {
    long spread = (bits ^ bits >>> Integer.SIZE) * 0x9E3779B97F4A7C15L;
    return spread ^ spread >>> 29;
  }

  private static int lastInt(DataInputBuffer bytes) {
    return WritableComparator.readInt(bytes.getData(), bytes.getLength() - Integer.BYTES);
  }
}
