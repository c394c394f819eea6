package io.github.vmpowersort.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.OrderedDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.catalyst.plans.physical.UnspecifiedDistribution$;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.UnaryExecNode;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.Iterator;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Map;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * The node that a plan shows as {@code PowersortSort}. It asks and promises what Spark's {@code
 * SortExec} does. It generates no code, and its child and its parent keep theirs.
 *
 * <p>Spark takes every node for a Scala case class: it copies one through its public constructor,
 * and finds the arguments with {@link #productElement}. That is the only reason why it is public.
 */
public final class PowersortSortExec extends SparkPlan implements UnaryExecNode {
  private static final long serialVersionUID = 1;

  private final Seq<SortOrder> sortOrder;
  private final boolean global;
  private final SparkPlan child;

  /** Made on first use, because the copies that Spark makes to compare plans have no session. */
  private final AtomicReference<SortMetrics> sortMetrics = new AtomicReference<>();

  /** Each task has its own copy of the plan, and so of this field. */
  private transient @Nullable SortedPartition running;

  /** With {@code global}, the child must be partitioned by ranges of the order. */
  public PowersortSortExec(Seq<SortOrder> sortOrder, boolean global, SparkPlan child) {
    this.sortOrder = sortOrder;
    this.global = global;
    this.child = child;
  }

  @Override
  public RDD<InternalRow> doExecute() {
    SortMetrics metrics = sortMetrics();
    Seq<Attribute> columns = output();
    PartitionFunction sort =
        rows -> {
          KeyEncoder keys = new KeyEncoder(sortOrder, columns);
          running = new SortedPartition(rows, columns.size(), keys, metrics, TaskContext.get());
          return running;
        };
    return child.execute().mapPartitionsInternal(sort, false, ClassTag.apply(InternalRow.class));
  }

  /** A sort-merge join calls this once it needs no more rows. */
  @Override
  public void cleanupResources() {
    if (running != null) {
      running.closeAfterRow();
    }
    super.cleanupResources();
  }

  @Override
  public Map<String, SQLMetric> metrics() {
    return sortMetrics().byName();
  }

  /** It takes no lock: Spark holds this node's while it waits for a subquery in the order. */
  private SortMetrics sortMetrics() {
    return sortMetrics.updateAndGet(made -> made == null ? new SortMetrics(sparkContext()) : made);
  }

  @Override
  public Seq<Attribute> output() {
    return child.output();
  }

  @Override
  public Seq<SortOrder> outputOrdering() {
    return sortOrder;
  }

  @Override
  public Partitioning outputPartitioning() {
    return child.outputPartitioning();
  }

  @Override
  public Seq<Distribution> requiredChildDistribution() {
    return only(global ? new OrderedDistribution(sortOrder) : UnspecifiedDistribution$.MODULE$);
  }

  @Override
  public SparkPlan child() {
    return child;
  }

  @Override
  public Seq<SparkPlan> children() {
    return only(child);
  }

  private static <T> Seq<T> only(T element) {
    return CollectionConverters.asScala(List.of(element)).toList();
  }

  @Override
  public SparkPlan withNewChildInternal(SparkPlan newChild) {
    return new PowersortSortExec(sortOrder, global, newChild);
  }

  @Override
  public SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> newChildren) {
    return withNewChildInternal(newChildren.head());
  }

  @Override
  public String verboseStringWithOperatorId() {
    return UnaryExecNode.super.verboseStringWithOperatorId();
  }

  private List<Object> arguments() {
    return List.of(sortOrder, global, child);
  }

  @Override
  public int productArity() {
    return arguments().size();
  }

  @Override
  public Object productElement(int index) {
    return arguments().get(index);
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof PowersortSortExec;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PowersortSortExec
        && arguments().equals(((PowersortSortExec) other).arguments());
  }

  @Override
  public int hashCode() {
    return Objects.hash(sortOrder, global, child);
  }

  private interface PartitionFunction
      extends Function1<Iterator<InternalRow>, Iterator<InternalRow>>, Serializable {}
}
