package io.github.vmpowersort.integration.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalDirAllocator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.AMFeedback;
import org.apache.hadoop.mapred.IFile;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapTaskCompletionEventsUpdate;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapred.ReduceTask;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.mapred.Task;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapred.TaskCompletionEvent;
import org.apache.hadoop.mapred.TaskStatus;
import org.apache.hadoop.mapred.TaskUmbilicalProtocol;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.security.SecureShuffleUtils;
import org.apache.hadoop.mapreduce.task.reduce.Shuffle;
import org.apache.hadoop.mapreduce.task.reduce.ShuffleHeader;
import org.apache.hadoop.util.Progress;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * One reducer's shuffle of Text records, called as ReduceTask calls it. Hadoop's own fetchers get
 * the maps' outputs from a server on the loopback interface.
 */
public final class ReduceAttempt implements AutoCloseable {
  /** One map's output for the reducer, as the shuffle service sends it. */
  public record Segment(byte[] stored, long decodedBytes) {
    /** Has Hadoop's writer store sorted keys, each with an empty value. */
    public static Segment of(JobConf job, List<String> keys) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      FSDataOutputStream out = new FSDataOutputStream(bytes, null);
      var writer =
          new IFile.Writer<>(job, out, Text.class, Text.class, MapOutputReader.codec(job), null);
      for (String key : keys) {
        writer.append(new Text(key), new Text());
      }
      writer.close();
      return new Segment(bytes.toByteArray(), writer.getRawLength());
    }
  }

  private static final SecretKey SECRET = new SecretKeySpec(new byte[20], "HmacSHA1");
  private static final TaskAttemptID REDUCE = new TaskAttemptID("1", 1, TaskType.REDUCE, 0, 0);

  /** Hadoop leaves these running when a shuffle fails, since the task's JVM then ends. */
  private static final Pattern SHUFFLE_THREADS =
      Pattern.compile(
          "(fetcher#|EventFetcher|ShufflePenaltyReferee|InMemoryMerger|OnDiskMerger).*");

  private final JobConf job;
  private final int maps;
  private final IntFunction<Segment> outputs;
  private final Path root = Files.createTempDirectory("reduce-attempt");
  private final Disk disk = Disk.replaceCurrent();
  private final Set<Thread> earlierThreads = Thread.getAllStackTraces().keySet();
  private final List<Integer> blamedMaps = new CopyOnWriteArrayList<>();
  private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);

  /** The server asks {@code outputs} anew for each fetch of a map. */
  public ReduceAttempt(Engine engine, JobConf settings, int maps, IntFunction<Segment> outputs)
      throws IOException {
    this.maps = maps;
    this.outputs = outputs;
    job = engine.configure(settings);
    job.set(MRConfig.LOCAL_DIR, root.toString());
    job.setNumMapTasks(maps);
    job.setUser("reducer");
    job.setLong(MRJobConfig.MAX_SHUFFLE_FETCH_RETRY_DELAY, 1);
    server.createContext("/mapOutput", this::serve);
    server.start();
  }

  /** Returns the keys that the reducer gets. */
  @SuppressWarnings("unchecked") // The job names the class at run time.
  public List<String> run() throws Exception {
    Class<?> type = job.getClass(MRConfig.SHUFFLE_CONSUMER_PLUGIN, Shuffle.class);
    var shuffle = (ShuffleConsumerPlugin<Text, Text>) ReflectionUtils.newInstance(type, job);
    shuffle.init(context());
    List<String> keys = new ArrayList<>();
    RawKeyValueIterator input = shuffle.run();
    while (input.next()) {
      keys.add(Text.readString(input.getKey()));
    }
    shuffle.close();
    return keys;
  }

  /** The maps that the reducer has reported to the application master, once for each time. */
  public List<Integer> blamedMaps() {
    return blamedMaps;
  }

  public Disk disk() {
    return disk;
  }

  private ShuffleConsumerPlugin.Context<Text, Text> context() throws IOException {
    ReduceTask task = new ReduceTask("job.xml", REDUCE, 0, maps, 1);
    task.setConf(job);
    task.setShuffleSecret(SECRET);
    Task.TaskReporter reporter = task.new TaskReporter(new Progress(), null);
    TaskStatus status =
        new TaskStatus() {
          @Override
          public boolean getIsMap() {
            return false;
          }

          @Override
          public void addFetchFailedMap(TaskAttemptID map) {
            blamedMaps.add(map.getTaskID().getId());
          }
        };
    return new ShuffleConsumerPlugin.Context<>(
        REDUCE,
        job,
        FileSystem.getLocal(job),
        master(),
        new LocalDirAllocator(MRConfig.LOCAL_DIR),
        reporter,
        MapOutputReader.codec(job),
        null,
        null,
        reporter.getCounter(TaskCounter.SPILLED_RECORDS),
        reporter.getCounter(TaskCounter.COMBINE_INPUT_RECORDS),
        reporter.getCounter(TaskCounter.SHUFFLED_MAPS),
        reporter.getCounter(TaskCounter.REDUCE_SHUFFLE_BYTES),
        reporter.getCounter(TaskCounter.FAILED_SHUFFLE),
        reporter.getCounter(TaskCounter.MERGED_MAP_OUTPUTS),
        status,
        new Progress(),
        new Progress(),
        task,
        task.getMapOutputFile(),
        null);
  }

  /** An application master whose maps have all finished. */
  private TaskUmbilicalProtocol master() {
    String address = "http://127.0.0.1:" + server.getAddress().getPort();
    List<TaskCompletionEvent> events = new ArrayList<>();
    for (int map = 0; map < maps; map++) {
      TaskAttemptID id = new TaskAttemptID("1", 1, TaskType.MAP, map, 0);
      events.add(
          new TaskCompletionEvent(
              map, id, map, true, TaskCompletionEvent.Status.SUCCEEDED, address));
    }
    AMFeedback found = new AMFeedback();
    found.setTaskFound(true);
    return (TaskUmbilicalProtocol)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {TaskUmbilicalProtocol.class},
            (proxy, method, arguments) ->
                method.getName().equals("getMapCompletionEvents")
                    ? new MapTaskCompletionEventsUpdate(
                        events
                            .subList((int) arguments[1], maps)
                            .toArray(TaskCompletionEvent[]::new),
                        false)
                    : found);
  }

  private void serve(HttpExchange exchange) throws IOException {
    String hash = exchange.getRequestHeaders().getFirst(SecureShuffleUtils.HTTP_HEADER_URL_HASH);
    Headers headers = exchange.getResponseHeaders();
    headers.set(ShuffleHeader.HTTP_HEADER_NAME, ShuffleHeader.DEFAULT_HTTP_HEADER_NAME);
    headers.set(ShuffleHeader.HTTP_HEADER_VERSION, ShuffleHeader.DEFAULT_HTTP_HEADER_VERSION);
    headers.set(
        SecureShuffleUtils.HTTP_HEADER_REPLY_URL_HASH,
        SecureShuffleUtils.generateHash(hash.getBytes(UTF_8), SECRET));
    headers.set("Connection", "close");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream body = new DataOutputStream(bytes);
    for (String id : exchange.getRequestURI().getQuery().split("&map=")[1].split(",")) {
      Segment segment = outputs.apply(TaskAttemptID.forName(id).getTaskID().getId());
      new ShuffleHeader(id, segment.stored().length, segment.decodedBytes(), 0).write(body);
      body.write(segment.stored());
    }
    exchange.sendResponseHeaders(200, bytes.size());
    try (exchange) {
      bytes.writeTo(exchange.getResponseBody());
    }
  }

  @Override
  public void close() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!earlierThreads.contains(thread) && SHUFFLE_THREADS.matcher(thread.getName()).matches()) {
        while (thread.isAlive()) {
          thread.interrupt();
          thread.join(100);
        }
      }
    }
    server.stop(0);
    Disk.replaceCurrent();
    FileUtil.fullyDelete(root.toFile());
  }
}
