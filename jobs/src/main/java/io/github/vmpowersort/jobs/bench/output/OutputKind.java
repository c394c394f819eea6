package io.github.vmpowersort.jobs.bench.output;

/** What is known of an output before it is read. */
public enum OutputKind {
  /** Nothing: each file's first bytes tell its format. */
  ANY,
  /** Every byte has its place, so lines in another order are a wrong result. */
  SORTED_TEXT,
  /** Records of 100 bytes. Only those with equal keys may change places, as stock lets them. */
  TERA_RECORDS
}
