package io.github.vmpowersort.hadoop.internal.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.Task.TaskReporter;
import org.apache.hadoop.util.Progress;
import org.junit.jupiter.api.Test;

class LivenessTest {
  @Test
  void hadoopSeesProgressAfterEachReportAndOnlyThen() throws Exception {
    TaskReporter reporter = new MapTask().new TaskReporter(new Progress(), null);
    Method poll = TaskReporter.class.getDeclaredMethod("resetProgressFlag");
    poll.setAccessible(true);
    Liveness liveness = new Liveness(reporter);
    for (int round = 0; round < 3; round++) {
      assertThat(poll.invoke(reporter)).isEqualTo(false);
      liveness.report();
      liveness.report();
      assertThat(poll.invoke(reporter)).isEqualTo(true);
    }
  }
}
