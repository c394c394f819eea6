package io.github.vmpowersort.hadoop.internal.settings;

import org.apache.hadoop.conf.Configuration;

/**
 * Reads numbers from a job's settings. One that does not parse or is out of range gets an {@link
 * IllegalArgumentException} with the setting's name, its value and the {@code rule}, which
 * completes "it must be".
 */
public final class NumericSettings {
  private final Configuration job;

  public NumericSettings(Configuration job) {
    this.job = job;
  }

  public int getInt(String name, int byDefault, int least, String rule) {
    try {
      int value = job.getInt(name, byDefault);
      check(value >= least, name, rule);
      return value;
    } catch (NumberFormatException e) {
      throw invalid(name, "it must be " + rule);
    }
  }

  public long getLong(String name, long byDefault, long least, String rule) {
    try {
      long value = job.getLong(name, byDefault);
      check(value >= least, name, rule);
      return value;
    } catch (NumberFormatException e) {
      throw invalid(name, "it must be " + rule);
    }
  }

  public double getFloat(String name, float byDefault, float least, float most, String rule) {
    try {
      float value = job.getFloat(name, byDefault);
      check(value >= least && value <= most, name, rule);
      return value;
    } catch (NumberFormatException e) {
      throw invalid(name, "it must be " + rule);
    }
  }

  /** The refusal of a setting, for the caller to throw. */
  public IllegalArgumentException invalid(String name, String reason) {
    return new IllegalArgumentException(
        "Invalid \"" + name + "\": " + job.get(name) + " (" + reason + ")");
  }

  private void check(boolean valid, String name, String rule) {
    if (!valid) {
      throw invalid(name, "it must be " + rule);
    }
  }
}
