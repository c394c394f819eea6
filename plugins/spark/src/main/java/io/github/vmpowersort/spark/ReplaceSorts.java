package io.github.vmpowersort.spark;

import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.SortExec;
import org.apache.spark.sql.execution.SparkPlan;

/** Puts a {@link PowersortSortExec} in the place of each sort whose keys it can encode. */
final class ReplaceSorts extends Rule<SparkPlan> {
  static final String ENABLED = "spark.vmpowersort.enabled";

  /**
   * Both places come after the rules that add, remove or look for a {@link SortExec}. Adaptive
   * execution runs columnar rules only as each stage starts, which is too late for {@code EXPLAIN}.
   */
  static void injectInto(SparkSessionExtensions extensions) {
    ReplaceSorts rule = new ReplaceSorts();
    extensions.injectQueryStagePrepRule(session -> rule);
    extensions.injectColumnar(
        session ->
            new ColumnarRule() {
              @Override
              public Rule<SparkPlan> postColumnarTransitions() {
                return rule;
              }
            });
  }

  /** Only a sort asks. Commands pass this rule too, and SET must be able to mend a bad value. */
  private boolean isEnabled() {
    String value = conf().getConfString(ENABLED, "true").trim();
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(ENABLED + " must be true or false, not " + value);
    }
    return Boolean.parseBoolean(value);
  }

  @Override
  public SparkPlan apply(SparkPlan plan) {
    SparkPlan node = plan.mapChildren(this::apply);
    if (!(node instanceof SortExec)
        || !isEnabled()
        || !KeyEncoder.canEncode(((SortExec) node).sortOrder())) {
      return node;
    }
    SortExec sort = (SortExec) node;
    SparkPlan replacement = new PowersortSortExec(sort.sortOrder(), sort.global(), sort.child());
    // One of the tags is the link to the logical plan, which adaptive execution follows.
    replacement.copyTagsFrom(sort);
    return replacement;
  }
}
