package io.github.vmpowersort.internal.settings;

import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;

/**
 * Reads numbers from a job's settings. One that does not parse or is not valid is refused with the
 * setting's name, its value and the {@code rule}, which completes "it must be".
 *
 * @param <E> what a refusal throws: as in Hadoop, the two sides of the shuffle differ
 */
public final class NumericSettings<E extends Exception> {
  private final Configuration job;
  private final Function<String, E> refusal;

  public NumericSettings(Configuration job, Function<String, E> refusal) {
    this.job = job;
    this.refusal = refusal;
  }

  public int getInt(String name, int byDefault, DoublePredicate valid, String rule) throws E {
    return read(name, () -> job.getInt(name, byDefault), valid, rule);
  }

  public long getLong(String name, long byDefault, DoublePredicate valid, String rule) throws E {
    return read(name, () -> job.getLong(name, byDefault), valid, rule);
  }

  public double getFloat(String name, float byDefault, DoublePredicate valid, String rule)
      throws E {
    return read(name, () -> job.getFloat(name, byDefault), valid, rule);
  }

  /** The refusal of a setting, for the caller to throw. */
  public E invalid(String name, String reason) {
    return refusal.apply("Invalid \"" + name + "\": " + job.get(name) + " (" + reason + ")");
  }

  private <N extends Number> N read(
      String name, Supplier<N> parser, DoublePredicate valid, String rule) throws E {
    N value;
    try {
      value = parser.get();
    } catch (NumberFormatException e) {
      throw invalid(name, "it must be " + rule);
    }
    if (!valid.test(value.doubleValue())) {
      throw invalid(name, "it must be " + rule);
    }
    return value;
  }
}
