package io.github.vmpowersort.internal.buffer;

import java.io.IOException;

/** A file in which each slice of partitions has its place, so that two can be written at once. */
@FunctionalInterface
public interface SlicedFile {
  OutputPart open(int slice) throws IOException;
}
