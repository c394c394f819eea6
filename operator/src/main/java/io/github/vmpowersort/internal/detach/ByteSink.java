package io.github.vmpowersort.internal.detach;

import java.io.IOException;

/** Takes bytes in order. */
public interface ByteSink {
  void write(byte[] bytes, int from, int length) throws IOException;
}
