package io.github.vmpowersort.spark;

import io.github.vmpowersort.SortReport;
import java.io.Serializable;
import org.apache.spark.SparkContext;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.execution.metric.SQLMetrics;
import scala.collection.immutable.Map;

/** The metrics of Spark's own sort, under the same names. */
final class SortMetrics implements Serializable {
  private static final long serialVersionUID = 1;

  /** The UI leaves tasks that still have this value out of its minimum and median. */
  private static final long UNSET = -1;

  private final SQLMetric sortTime;
  private final SQLMetric peakMemory;
  private final SQLMetric spillSize;

  SortMetrics(SparkContext context) {
    sortTime = SQLMetrics.createTimingMetric(context, "sort time", UNSET);
    peakMemory = SQLMetrics.createSizeMetric(context, "peak memory", UNSET);
    spillSize = SQLMetrics.createSizeMetric(context, "spill size", UNSET);
  }

  Map<String, SQLMetric> byName() {
    return new Map.Map3<>("sortTime", sortTime, "peakMemory", peakMemory, "spillSize", spillSize);
  }

  /** Adds a sort that has ended to the node's figures and to its task's. */
  void add(SortReport report, TaskMetrics task) {
    sortTime.add(report.sorting().toMillis());
    peakMemory.add(report.peakBytes());
    spillSize.add(report.bytesSpilled());
    task.incPeakExecutionMemory(report.peakBytes());
    task.incMemoryBytesSpilled(report.bytesSpilled());
    task.incDiskBytesSpilled(report.bytesStored());
  }
}
