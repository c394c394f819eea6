package io.github.vmpowersort.jobs.bench.output;

import java.util.Locale;

/** How two outputs compare, and why. */
public final class Agreement {
  /** From the best to the worst. */
  public enum Level {
    EQUAL("equal"),
    REORDERED("equal apart from the order of records"),
    UNKNOWN("cannot tell"),
    DIFFERENT("different");

    private final String words;

    Level(String words) {
      this.words = words;
    }

    /** The name in JSON. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static final Agreement EQUAL = new Agreement(Level.EQUAL, "");
  static final Agreement REORDERED = new Agreement(Level.REORDERED, "");

  private final Level level;
  private final String reason;

  private Agreement(Level level, String reason) {
    this.level = level;
    this.reason = reason;
  }

  public static Agreement unknown(String reason) {
    return new Agreement(Level.UNKNOWN, reason);
  }

  public static Agreement different(String reason) {
    return new Agreement(Level.DIFFERENT, reason);
  }

  public Level level() {
    return level;
  }

  /** Empty for outputs that agree. It may hold the names of the user's files. */
  public String reason() {
    return reason;
  }

  /** Whether the outputs are known to have the same records. */
  public boolean holds() {
    return level == Level.EQUAL || level == Level.REORDERED;
  }

  /** Returns the worse of the two, or this one if neither is. */
  public Agreement and(Agreement other) {
    return other.level.compareTo(level) > 0 ? other : this;
  }

  @Override
  public String toString() {
    return reason.isEmpty() ? level.words : level.words + ": " + reason;
  }
}
