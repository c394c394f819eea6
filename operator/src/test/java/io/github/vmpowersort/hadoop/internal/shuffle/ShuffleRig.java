package io.github.vmpowersort.hadoop.internal.shuffle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.KeyOrders;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.crypto.SecretKey;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.mapred.Counters;
import org.apache.hadoop.mapred.IFile;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MROutputFiles;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapred.ReduceTask;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.mapred.Task;
import org.apache.hadoop.mapred.Task.TaskReporter;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapred.TaskStatus;
import org.apache.hadoop.mapred.TaskUmbilicalProtocol;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.apache.hadoop.mapreduce.task.reduce.MapHost;
import org.apache.hadoop.mapreduce.task.reduce.MapOutput;
import org.apache.hadoop.mapreduce.task.reduce.ShuffleClientMetrics;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.Progress;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * Plays Hadoop's fetchers to a merge manager. Map outputs are written by Hadoop's own IFile writer.
 * Closing the rig checks that no file, handle, memory or codec is left.
 */
final class ShuffleRig implements AutoCloseable {
  record Entry(String key, String value) {}

  record Segment(byte[] stored, long decodedBytes) {}

  static final Comparator<Entry> BY_KEY = Comparator.comparing(Entry::key);

  private static final TaskAttemptID REDUCE = new TaskAttemptID("rig", 1, TaskType.REDUCE, 0, 0);
  private static final JobConf DEFAULTS = new JobConf();
  private static final ShuffleClientMetrics METRICS = ShuffleClientMetrics.create(REDUCE, DEFAULTS);
  private static final UserGroupInformation KEY_HOLDER = keyHolder();

  final JobConf job = new JobConf(DEFAULTS);
  final WatchedDisk disk;
  final List<Throwable> reported = new CopyOnWriteArrayList<>();
  final Path directory = Files.createTempDirectory("shuffle");
  StableMergeManager<Text, Text> manager;

  /** Whether outputs stay where their maps left them, as on the local runner. */
  boolean inPlace;

  private final Map<TaskAttemptID, MapOutputFile> mapFiles = new HashMap<>();
  private final long memory;
  private Task.TaskReporter reporter;
  private CompressionCodec codec;
  private int leasedCompressors;
  private int leasedDecompressors;

  ShuffleRig(long memory) throws IOException {
    this(memory, false);
  }

  ShuffleRig(long memory, boolean plainDisk) throws IOException {
    disk = WatchedDisk.create(plainDisk);
    this.memory = memory;
    job.set(MRConfig.LOCAL_DIR, directory.toString());
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(Text.class);
    job.setUseNewReducer(true);
    job.setLong(MRJobConfig.REDUCE_MEMORY_TOTAL_BYTES, memory);
    job.setFloat(MRJobConfig.SHUFFLE_INPUT_BUFFER_PERCENT, 1);
    job.setInt(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA_BUFFER_KB, 4);
    disk.initialize(URI.create("file:///"), job);
  }

  private static UserGroupInformation keyHolder() {
    Credentials credentials = new Credentials();
    TokenCache.setEncryptedSpillKey("sixteen byte key".getBytes(UTF_8), credentials);
    UserGroupInformation user = UserGroupInformation.createRemoteUser("reducer");
    user.addCredentials(credentials);
    return user;
  }

  /** Makes the manager, from the job's settings as they are now. */
  void start() throws Exception {
    var context = context(null, null);
    manager =
        withKey(
            () ->
                new StableMergeManager<>(
                    context, KeyOrders.of(context.getJobConf()), reported::add));
  }

  /** What a reduce task gives its shuffle. */
  ShuffleConsumerPlugin.Context<Text, Text> context(
      TaskUmbilicalProtocol master, SecretKey secret) {
    if (job.getCompressMapOutput()) {
      codec = ReflectionUtils.newInstance(job.getMapOutputCompressorClass(DefaultCodec.class), job);
      leasedCompressors = CodecPool.getLeasedCompressorsCount(codec);
      leasedDecompressors = CodecPool.getLeasedDecompressorsCount(codec);
    }
    ReduceTask task = new ReduceTask("job.xml", REDUCE, 0, 1, 1);
    task.setConf(job);
    reporter = task.new TaskReporter(new Progress(), null);
    task.setShuffleSecret(secret);
    return new ShuffleConsumerPlugin.Context<Text, Text>(
        REDUCE,
        job,
        new LocalFileSystem(disk),
        master,
        null,
        reporter,
        codec,
        job.getCombinerClass(),
        null,
        counter(TaskCounter.SPILLED_RECORDS),
        counter(TaskCounter.COMBINE_INPUT_RECORDS),
        counter(TaskCounter.SHUFFLED_MAPS),
        counter(TaskCounter.REDUCE_SHUFFLE_BYTES),
        counter(TaskCounter.FAILED_SHUFFLE),
        counter(TaskCounter.MERGED_MAP_OUTPUTS),
        new TaskStatus() {
          @Override
          public boolean getIsMap() {
            return false;
          }

          @Override
          public void addFetchFailedMap(TaskAttemptID map) {}
        },
        new Progress(),
        new Progress(),
        task,
        new MROutputFiles(),
        inPlace ? mapFiles : null);
  }

  Counters.Counter counter(TaskCounter name) {
    return reporter.getCounter(name);
  }

  /** What a map that emits these records leaves for the reducer, once it is decrypted. */
  Segment segmentOf(List<Entry> emitted) throws IOException {
    return segmentAsIs(emitted.stream().sorted(BY_KEY).toList());
  }

  Segment segmentAsIs(List<Entry> records) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    var writer =
        new IFile.Writer<>(
            job, new FSDataOutputStream(bytes, null), Text.class, Text.class, codec, null);
    for (Entry entry : records) {
      writer.append(new Text(entry.key()), new Text(entry.value()));
    }
    writer.close();
    return new Segment(bytes.toByteArray(), writer.getRawLength());
  }

  MapOutput<Text, Text> reserve(int map, int attempt, Segment segment) throws Exception {
    TaskAttemptID id = new TaskAttemptID("rig", 1, TaskType.MAP, map, attempt);
    if (inPlace) {
      leaveWithItsMap(id, segment);
    }
    MapOutput<Text, Text> output;
    while ((output = manager.reserve(id, segment.decodedBytes(), 0)) == null) {
      manager.waitForResource();
    }
    assertThat(manager.bytesHeld()).isLessThanOrEqualTo(memory);
    return output;
  }

  private void leaveWithItsMap(TaskAttemptID map, Segment segment) throws IOException {
    Path file = Files.write(directory.resolve(map.toString()), segment.stored());
    var name = new org.apache.hadoop.fs.Path(file.toUri());
    ByteBuffer index = ByteBuffer.allocate(3 * Long.BYTES);
    index.putLong(0).putLong(segment.decodedBytes()).putLong(segment.stored().length);
    Files.write(directory.resolve(map + ".index"), index.array());
    mapFiles.put(
        map,
        new MROutputFiles() {
          @Override
          public org.apache.hadoop.fs.Path getOutputFile() {
            return name;
          }
        });
  }

  /** Sends the first {@code length} bytes; a whole segment has the next one close behind it. */
  void send(MapOutput<Text, Text> output, Segment segment, int length) throws Exception {
    byte[] stored = segment.stored();
    byte[] wire = new byte[length < stored.length ? length : length + 9];
    System.arraycopy(stored, 0, wire, 0, length);
    InputStream input = new ByteArrayInputStream(wire);
    withKey(
        () -> {
          MapHost host = new MapHost("host", "url");
          output.shuffle(
              host, input, stored.length, segment.decodedBytes(), METRICS, Reporter.NULL);
          return null;
        });
    assertThat(input.available()).isEqualTo(inPlace ? wire.length : 9);
  }

  void fetch(int map, Segment segment) throws Exception {
    MapOutput<Text, Text> output = reserve(map, 0, segment);
    try {
      send(output, segment, segment.stored().length);
    } catch (IOException e) {
      output.abort();
      throw e;
    }
    output.commit();
  }

  void fetch(int map, List<Entry> emitted) throws Exception {
    fetch(map, segmentOf(emitted));
  }

  RawKeyValueIterator finishFetching() throws Exception {
    return withKey(
        () -> {
          try {
            return manager.close();
          } catch (Exception | Error e) {
            throw e;
          } catch (Throwable e) {
            throw new AssertionError(e);
          }
        });
  }

  List<Entry> reduce() throws Exception {
    return readAll(finishFetching());
  }

  static List<Entry> readAll(RawKeyValueIterator input) throws IOException {
    List<Entry> entries = new ArrayList<>();
    float progress = 0;
    while (input.next()) {
      entries.add(new Entry(textOf(input.getKey()), textOf(input.getValue())));
      assertThat(input.getProgress().getProgress() >= progress).isTrue();
      progress = input.getProgress().getProgress();
    }
    assertThat(input.next()).isFalse();
    assertThat(input.getProgress().getProgress()).isEqualTo(1);
    return entries;
  }

  private static String textOf(DataInputBuffer buffer) throws IOException {
    String text = Text.readString(buffer);
    if (buffer.getPosition() != buffer.getLength()) {
      throw new AssertionError("bytes follow " + text);
    }
    return text;
  }

  /** The oracle: a plain stable sort of all that the maps emitted, in map order. */
  static List<Entry> stableSort(List<List<Entry>> maps) {
    return maps.stream().flatMap(List::stream).sorted(BY_KEY).toList();
  }

  /** The reducer's own, which lie deeper than those of maps. */
  List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(directory)) {
      return all.filter(Files::isRegularFile)
          .filter(file -> !file.getParent().equals(directory))
          .toList();
    }
  }

  private <T> T withKey(PrivilegedExceptionAction<T> action) throws Exception {
    return CryptoUtils.isEncryptedSpillEnabled(job) ? KEY_HOLDER.doAs(action) : action.run();
  }

  @Override
  public void close() throws IOException {
    try {
      if (manager != null) {
        manager.dispose();
        assertThat(manager.bytesHeld()).as("memory held").isZero();
      }
      assertThat(files()).isEmpty();
      assertThat(disk.openFiles).as("open files").hasValue(0);
      if (codec != null) {
        assertThat(CodecPool.getLeasedCompressorsCount(codec)).isEqualTo(leasedCompressors);
        assertThat(CodecPool.getLeasedDecompressorsCount(codec)).isEqualTo(leasedDecompressors);
      }
    } finally {
      FileUtil.fullyDelete(directory.toFile());
    }
  }
}
