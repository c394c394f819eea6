package io.github.vmpowersort.internal.run;

import java.io.IOException;

/** Takes the bytes of one record in parts. */
@FunctionalInterface
public interface PartSink {
  void appendPart(byte[] source, int from, int to) throws IOException;
}
