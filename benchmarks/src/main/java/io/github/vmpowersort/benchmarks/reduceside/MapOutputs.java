package io.github.vmpowersort.benchmarks.reduceside;

import io.github.vmpowersort.benchmarks.keys.FrameworkKey;
import io.github.vmpowersort.benchmarks.keys.KeyWriter;
import io.github.vmpowersort.benchmarks.keys.SensorLog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.mapred.IFile;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MROutputFiles;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.SpillRecord;
import org.apache.hadoop.util.ReflectionUtils;

/** Kinds of map output, written by Hadoop's own writer. Values are {@code Text}. */
enum MapOutputs {
  /** Ten random bytes and a value of 90. */
  TERA(10_000_000, 90),
  /** Words whose frequencies follow Zipf's law, and a value of 4 bytes. */
  WORDS(30_000_000, 4),
  // The rest have the keys of the FrameworkKey of the same name.
  AVRO(4_000_000, 44),
  HIVE(4_000_000, 44),
  HBASE(4_000_000, 44),
  ORC(4_000_000, 44),
  PIG_GROUP(4_000_000, 44),
  PIG_ORDER(4_000_000, 44);

  private static final int VOCABULARY = 200_000;

  private final int recordsAtFullScale;
  private final int valueBytes;

  MapOutputs(int recordsAtFullScale, int valueBytes) {
    this.recordsAtFullScale = recordsAtFullScale;
    this.valueBytes = valueBytes;
  }

  /** Names the file outright: a configuration for each map would cost more than its fetch. */
  static MapOutputFile filesOf(Path directory, int map) {
    return new MROutputFiles() {
      @Override
      public org.apache.hadoop.fs.Path getOutputFile() {
        return new org.apache.hadoop.fs.Path(directory.resolve("map" + map).toUri());
      }
    };
  }

  /** Sets the classes of keys and values, and the keys' order. */
  void configure(JobConf job) {
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(Text.class);
    if (ofFramework()) {
      FrameworkKey.valueOf(name()).configure(job);
    }
  }

  /** A value starts with its record's number, by which a reducer can tell what it was given. */
  void write(Path directory, int maps, double scale, boolean compress) throws IOException {
    JobConf job = new JobConf();
    configure(job);
    FileSystem disk = FileSystem.getLocal(job).getRaw();
    CompressionCodec codec = compress ? ReflectionUtils.newInstance(DefaultCodec.class, job) : null;
    int perMap = (int) (recordsAtFullScale * scale / maps);
    FrameworkKey.Source source = keys(perMap * maps);
    DataOutputBuffer written = new DataOutputBuffer();
    KeyWriter keyWriter = new KeyWriter(job, written);
    RawComparator<?> order = job.getOutputKeyComparator();
    for (int map = 0; map < maps; map++) {
      List<Row> rows = new ArrayList<>();
      for (int number = map * perMap; number < (map + 1) * perMap; number++) {
        source.loader().accept(number);
        written.reset();
        keyWriter.write(source.key());
        rows.add(new Row(Arrays.copyOf(written.getData(), written.getLength()), number));
      }
      rows.sort((a, b) -> order.compare(a.key, 0, a.key.length, b.key, 0, b.key.length));
      var path = filesOf(directory, map).getOutputFile();
      SpillRecord index = new SpillRecord(1);
      try (FSDataOutputStream file = disk.create(path)) {
        var writer = new IFile.Writer<Object, Object>(job, file, null, null, codec, null);
        append(rows, writer);
        writer.close();
        index.putIndex(new IndexRecord(0, writer.getRawLength(), writer.getCompressedLength()), 0);
      }
      index.writeToFile(path.suffix(".index"), job);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared for equality.
  private record Row(byte[] key, int number) {}

  private void append(List<Row> rows, IFile.Writer<?, ?> writer) throws IOException {
    // A short Text has its length in one byte.
    ByteBuffer text = ByteBuffer.allocate(1 + valueBytes).put((byte) valueBytes);
    DataInputBuffer key = new DataInputBuffer();
    DataInputBuffer value = new DataInputBuffer();
    for (Row row : rows) {
      key.reset(row.key, row.key.length);
      value.reset(text.putInt(1, row.number).array(), text.capacity());
      writer.append(key, value);
    }
  }

  private boolean ofFramework() {
    return this != TERA && this != WORDS;
  }

  private FrameworkKey.Source keys(int count) {
    if (ofFramework()) {
      return FrameworkKey.valueOf(name()).over(new SensorLog(count));
    }
    SplittableRandom random = new SplittableRandom(1);
    Text key = new Text();
    return new FrameworkKey.Source(key, number -> key.set(nextKey(random)));
  }

  private byte[] nextKey(SplittableRandom random) {
    if (this == TERA) {
      byte[] key = new byte[10];
      random.nextBytes(key);
      return key;
    }
    long rank = (long) Math.pow(VOCABULARY, random.nextDouble());
    return Long.toString(rank * 40_503, Character.MAX_RADIX).getBytes(StandardCharsets.US_ASCII);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
