package io.github.vmpowersort.hadoop.internal.shuffle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.vmpowersort.hadoop.PowersortShuffle;
import io.github.vmpowersort.hadoop.internal.shuffle.ShuffleRig.Entry;
import io.github.vmpowersort.hadoop.internal.shuffle.ShuffleRig.Segment;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.AMFeedback;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapTaskCompletionEventsUpdate;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapred.TaskCompletionEvent;
import org.apache.hadoop.mapred.TaskUmbilicalProtocol;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.security.SecureShuffleUtils;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.apache.hadoop.mapreduce.task.reduce.ShuffleHeader;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hadoop's own fetchers and scheduler, against a loopback server that cuts some answers short. */
@Timeout(300)
class ShuffleOverHttpTest {
  private static final int MAPS = 90;
  private static final SecretKey SECRET = new SecretKeySpec(new byte[20], "HmacSHA1");

  private final List<Segment> segments = new ArrayList<>();
  private final AtomicInteger requests = new AtomicInteger();

  @ParameterizedTest
  @CsvSource({"false,false", "true,true"})
  void theOrderSurvivesRetriesAndFullMemory(boolean compress, boolean encrypt) throws Exception {
    Credentials credentials = new Credentials();
    TokenCache.setEncryptedSpillKey(new byte[16], credentials);
    UserGroupInformation.getCurrentUser().addCredentials(credentials);
    Random random = new Random(11);
    List<List<Entry>> maps = ShuffleOrderTest.emit(MAPS, 60, random);
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    try (ShuffleRig rig = new ShuffleRig(30_000)) {
      rig.job.setNumMapTasks(MAPS);
      rig.job.setUser("reducer");
      rig.job.setCompressMapOutput(compress);
      rig.job.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, encrypt);
      rig.job.setBoolean(MRJobConfig.SHUFFLE_FETCH_RETRY_ENABLED, true);
      rig.job.setInt(MRJobConfig.SHUFFLE_FETCH_RETRY_TIMEOUT_MS, Integer.MAX_VALUE);
      var context = rig.context(master(server.getAddress().getPort(), random), SECRET);
      for (List<Entry> emitted : maps) {
        segments.add(onTheWire(rig.segmentOf(emitted), rig.job));
      }
      server.createContext("/mapOutput", this::serve);
      server.start();
      PowersortShuffle<Text, Text> shuffle = new PowersortShuffle<>();
      shuffle.init(context);

      assertThat(ShuffleRig.readAll(shuffle.run())).isEqualTo(ShuffleRig.stableSort(maps));
      shuffle.close();

      assertThat(requests).hasValueGreaterThan(MAPS / 20);
    } finally {
      server.stop(0);
    }
  }

  private static Segment onTheWire(Segment plain, JobConf job) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var output = CryptoUtils.wrapIfNecessary(job, new FSDataOutputStream(bytes, null))) {
      output.write(plain.stored());
    }
    return new Segment(bytes.toByteArray(), plain.decodedBytes() + CryptoUtils.cryptoPadding(job));
  }

  private void serve(HttpExchange exchange) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream body = new DataOutputStream(bytes);
    for (String id : exchange.getRequestURI().getQuery().split("&map=")[1].split(",")) {
      Segment segment = segments.get(TaskAttemptID.forName(id).getTaskID().getId());
      new ShuffleHeader(id, segment.stored().length, segment.decodedBytes(), 0).write(body);
      body.write(segment.stored());
    }
    String hash = exchange.getRequestHeaders().getFirst(SecureShuffleUtils.HTTP_HEADER_URL_HASH);
    Headers headers = exchange.getResponseHeaders();
    headers.set(ShuffleHeader.HTTP_HEADER_NAME, ShuffleHeader.DEFAULT_HTTP_HEADER_NAME);
    headers.set(ShuffleHeader.HTTP_HEADER_VERSION, ShuffleHeader.DEFAULT_HTTP_HEADER_VERSION);
    headers.set(
        SecureShuffleUtils.HTTP_HEADER_REPLY_URL_HASH,
        SecureShuffleUtils.generateHash(hash.getBytes(UTF_8), SECRET));
    headers.set("Connection", "close");
    int length = requests.getAndIncrement() % 3 == 0 ? bytes.size() / 2 : bytes.size();
    exchange.sendResponseHeaders(200, length);
    try (exchange) {
      exchange.getResponseBody().write(bytes.toByteArray(), 0, length);
    }
  }

  /** An application master whose maps have all finished, in a random order. */
  private static TaskUmbilicalProtocol master(int port, Random random) {
    List<TaskCompletionEvent> events = new ArrayList<>();
    for (int map : ShuffleOrderTest.Arrival.RANDOM.of(MAPS, random)) {
      TaskAttemptID id = new TaskAttemptID("rig", 1, TaskType.MAP, map, 0);
      var status = TaskCompletionEvent.Status.SUCCEEDED;
      events.add(
          new TaskCompletionEvent(
              events.size(), id, map, true, status, "http://127.0.0.1:" + port));
    }
    AMFeedback found = new AMFeedback();
    found.setTaskFound(true);
    return (TaskUmbilicalProtocol)
        Proxy.newProxyInstance(
            ShuffleOverHttpTest.class.getClassLoader(),
            new Class<?>[] {TaskUmbilicalProtocol.class},
            (proxy, method, arguments) ->
                method.getName().equals("getMapCompletionEvents")
                    ? new MapTaskCompletionEventsUpdate(
                        events
                            .subList((int) arguments[1], MAPS)
                            .toArray(TaskCompletionEvent[]::new),
                        false)
                    : found);
  }
}
