package io.github.vmpowersort.jobs.bench;

import java.util.Locale;

/** What is measured in each run. Less is better for all. */
enum Metric {
  JOB_SECONDS("Job time", "From submit to finish."),
  MAP_SECONDS("Map side", "Reading, mapping, sorting and merging, added up over the maps."),
  CPU_SECONDS("CPU", "All tasks, with their compilers and garbage collectors."),
  SPILLED_RECORDS("Spilled records", "Hadoop's SPILLED_RECORDS, of maps and reducers."),
  PEAK_BUFFER_BYTES("Peak buffer", "The most that a map's sort buffer held; mean of the maps.");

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

  boolean isTime() {
    return this != SPILLED_RECORDS && this != PEAK_BUFFER_BYTES;
  }

  String format(double value) {
    if (this == PEAK_BUFFER_BYTES) {
      return String.format(Locale.ROOT, "%.0f MB", value / (1 << 20));
    }
    return String.format(Locale.ROOT, isTime() ? "%.1f s" : "%,.0f", value);
  }
}
