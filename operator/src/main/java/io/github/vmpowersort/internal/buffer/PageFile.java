package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.Page;
import java.io.IOException;

/** A file that pages are written to, in order. The pages stay the caller's. */
@FunctionalInterface
public interface PageFile {
  void write(Page page) throws IOException;
}
