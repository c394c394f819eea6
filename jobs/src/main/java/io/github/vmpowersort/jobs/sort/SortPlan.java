package io.github.vmpowersort.jobs.sort;

import io.github.vmpowersort.formats.KeyFields;
import io.github.vmpowersort.formats.internal.LineEnds;
import io.github.vmpowersort.jobs.sort.csv.CsvKeys;
import java.util.Base64;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** What the {@code sort} command line means, in the form in which tasks get it. */
final class SortPlan {
  /** In place of a separator: fields begin where blanks follow other bytes. */
  static final int BLANKS = -1;

  private static final String PREFIX = "vmpowersort.internal.sort.";

  private final Configuration settings;

  SortPlan(Configuration settings) {
    this.settings = settings;
  }

  /** Keys as {@link KeyFields} takes them, each with all its flags. */
  void setKeys(List<String> keys) {
    settings.set(PREFIX + "keys", String.join(" ", keys));
  }

  List<String> keys() {
    return List.of(settings.get(PREFIX + "keys").split(" "));
  }

  /** Returns an encoder of the keys, for lines that are not CSV. */
  KeyFields keyFields() {
    return separator() == BLANKS
        ? KeyFields.separatedByBlanks(keys())
        : KeyFields.separatedBy((byte) separator(), keys());
  }

  /** Returns an encoder of the keys, for rows of CSV. */
  CsvKeys csvKeys() {
    return new CsvKeys(keys(), isUnique(), settings);
  }

  void setCsv(boolean csv) {
    settings.setBoolean(PREFIX + "csv", csv);
  }

  boolean isCsv() {
    return settings.getBoolean(PREFIX + "csv", false);
  }

  void setLineEnds(LineEnds ends) {
    settings.setEnum(PREFIX + "ends", ends);
  }

  LineEnds lineEnds() {
    return settings.getEnum(PREFIX + "ends", LineEnds.LINE_FEED);
  }

  /** Says that each file has a header, below so many lines to leave out and any blank ones. */
  void expectHeader(int skippedLines) {
    settings.setInt(PREFIX + "skip", skippedLines);
  }

  boolean wantsHeader() {
    return settings.get(PREFIX + "skip") != null;
  }

  int skippedLines() {
    return settings.getInt(PREFIX + "skip", 0);
  }

  /** An unsigned byte, or {@link #BLANKS}. */
  void setSeparator(int separator) {
    settings.setInt(PREFIX + "separator", separator);
  }

  int separator() {
    return settings.getInt(PREFIX + "separator", BLANKS);
  }

  /** Whether a line travels as the key alone; otherwise it is the value. */
  boolean lineIsKey() {
    return NullWritable.class.getName().equals(settings.get(MRJobConfig.MAP_OUTPUT_VALUE_CLASS));
  }

  void setUnique(boolean unique) {
    settings.setBoolean(PREFIX + "unique", unique);
  }

  boolean isUnique() {
    return settings.getBoolean(PREFIX + "unique", false);
  }

  /** The header that was found, which the output gets once. */
  void setHeader(byte[] header) {
    // A configuration holds neither arbitrary bytes nor an empty value.
    settings.set(PREFIX + "header", ":" + Base64.getEncoder().encodeToString(header));
  }

  boolean hasHeader() {
    return settings.get(PREFIX + "header") != null;
  }

  byte[] header() {
    return Base64.getDecoder().decode(settings.get(PREFIX + "header").substring(1));
  }
}
