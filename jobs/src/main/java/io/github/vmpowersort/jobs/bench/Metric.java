package io.github.vmpowersort.jobs.bench;

import java.util.Locale;

/** What is measured in each run. Less is better for all, and NaN stands for not known. */
enum Metric {
  JOB_SECONDS("Job time", "From submit to finish."),
  COMMAND_SECONDS("Command", "From the start of the process to its end."),
  CPU_SECONDS("CPU", "All tasks, with their compilers and garbage collectors."),
  MAP_SECONDS("Map side", "Reading, mapping, sorting and merging, added up over the maps."),
  SORT_SHARE("Sort share", "The maps' sorting, spilling and merging, out of all tasks' time."),
  SPILLED_RECORDS("Spilled records", "Hadoop's SPILLED_RECORDS, of maps and reducers."),
  PEAK_BUFFER_BYTES("Peak buffer", "The most that a map's sort buffer held; mean of the maps.");

  static final String NOT_KNOWN = "not known";

  private final String title;
  private final String meaning;

  Metric(String title, String meaning) {
    this.title = title;
    this.meaning = meaning;
  }

  String title() {
    return title;
  }

  String meaning() {
    return meaning;
  }

  /** The name in JSON. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isCount() {
    return this == SPILLED_RECORDS || this == PEAK_BUFFER_BYTES;
  }

  String format(double value) {
    if (Double.isNaN(value)) {
      return NOT_KNOWN;
    }
    switch (this) {
      case SORT_SHARE:
        return String.format(Locale.ROOT, "%.0f%%", 100 * value);
      case SPILLED_RECORDS:
        return String.format(Locale.ROOT, "%,.0f", value);
      case PEAK_BUFFER_BYTES:
        return String.format(Locale.ROOT, "%.0f MB", value / (1 << 20));
      default:
        return String.format(Locale.ROOT, "%.1f s", value);
    }
  }
}
