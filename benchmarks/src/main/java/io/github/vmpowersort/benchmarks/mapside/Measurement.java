package io.github.vmpowersort.benchmarks.mapside;

/** One task's wall time, and the CPU time of its whole JVM, compiler and garbage collector too. */
record Measurement(double wallSeconds, double cpuSeconds) {
  String encode() {
    return wallSeconds + " " + cpuSeconds;
  }

  static Measurement decode(String line) {
    int space = line.indexOf(' ');
    return new Measurement(
        Double.parseDouble(line.substring(0, space)), Double.parseDouble(line.substring(space)));
  }
}
