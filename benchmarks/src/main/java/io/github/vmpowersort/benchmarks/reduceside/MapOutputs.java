package io.github.vmpowersort.benchmarks.reduceside;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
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

/** Kinds of map output, written by Hadoop's own writer. Keys and values are {@code Text}. */
enum MapOutputs {
  /** Ten random bytes and a value of 90. */
  TERA(10_000_000, 90),
  /** Words whose frequencies follow Zipf's law, and a value of 4 bytes. */
  WORDS(30_000_000, 4);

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

  void write(Path directory, int maps, double scale, boolean compress) throws IOException {
    JobConf job = new JobConf();
    FileSystem disk = FileSystem.getLocal(job).getRaw();
    CompressionCodec codec = compress ? ReflectionUtils.newInstance(DefaultCodec.class, job) : null;
    SplittableRandom random = new SplittableRandom(1);
    Text key = new Text();
    Text value = new Text(new byte[valueBytes]);
    for (int map = 0; map < maps; map++) {
      byte[][] keys = new byte[(int) (recordsAtFullScale * scale / maps)][];
      Arrays.setAll(keys, index -> nextKey(random));
      Arrays.sort(keys, Arrays::compareUnsigned);
      var path = filesOf(directory, map).getOutputFile();
      SpillRecord index = new SpillRecord(1);
      try (FSDataOutputStream file = disk.create(path)) {
        var writer = new IFile.Writer<>(job, file, Text.class, Text.class, codec, null);
        for (byte[] bytes : keys) {
          key.set(bytes);
          writer.append(key, value);
        }
        writer.close();
        index.putIndex(new IndexRecord(0, writer.getRawLength(), writer.getCompressedLength()), 0);
      }
      index.writeToFile(path.suffix(".index"), job);
    }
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
    return name().toLowerCase(Locale.ROOT);
  }
}
