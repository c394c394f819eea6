package io.github.vmpowersort.integration.harness;

/** Which of Hadoop's two APIs a job's code is written to. */
public enum Api {
  OLD,
  NEW
}
