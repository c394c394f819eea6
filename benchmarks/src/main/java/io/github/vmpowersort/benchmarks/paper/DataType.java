package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.internal.array.IntElements;
import io.github.vmpowersort.internal.array.RecordElements;
import io.github.vmpowersort.internal.array.ReferenceElements;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.SplittableRandom;

/** The paper's four element types: cheap or dear to compare, and cheap or dear to move. */
public enum DataType {
  INT,
  /** References to 30 ints, of which only the last differs. */
  PTR,
  /** 30 random ints, side by side with the next element's. */
  RANDOM_BLOB,
  /** As above, but only the last int differs. */
  ZERO_BLOB;

  static final int WIDTH = 30;

  /** An input whose elements compare as these keys do. */
  Input<?> inputOf(int[] keys) {
    return switch (this) {
      case INT -> new Input<>(new IntElements(), keys, keys.length, Arrays::sort);
      case PTR -> references(keys);
      case RANDOM_BLOB -> blobs(randomBlobs(keys));
      case ZERO_BLOB -> blobs(zeroBlobs(keys));
    };
  }

  private static Input<int[][]> references(int[] keys) {
    int[][] array = new int[keys.length][WIDTH];
    for (int index = 0; index < keys.length; index++) {
      array[index][WIDTH - 1] = keys[index];
    }
    Comparator<int[]> order = (left, right) -> compare(left, 0, right, 0);
    return new Input<>(
        new ReferenceElements<>(array, order), array, keys.length, all -> Arrays.sort(all, order));
  }

  private static int[] zeroBlobs(int[] keys) {
    int[] array = new int[keys.length * WIDTH];
    for (int index = 0; index < keys.length; index++) {
      array[index * WIDTH + WIDTH - 1] = keys[index];
    }
    return array;
  }

  /** The key seeds the other ints, so that two equal keys cannot break a run. */
  private static int[] randomBlobs(int[] keys) {
    int[] array = new int[keys.length * WIDTH];
    for (int index = 0; index < keys.length; index++) {
      array[index * WIDTH] = keys[index];
      SplittableRandom random = new SplittableRandom(keys[index]);
      for (int slot = 1; slot < WIDTH; slot++) {
        array[index * WIDTH + slot] = random.nextInt();
      }
    }
    return array;
  }

  private static Input<int[]> blobs(int[] array) {
    return new Input<>(
        RecordElements.ofInts(WIDTH, DataType::compare),
        array,
        array.length / WIDTH,
        DataType::sortBlobsByIndex);
  }

  /** The JDK cannot sort records in a flat array, so its users sort indexes and then gather. */
  private static void sortBlobsByIndex(int[] array) {
    Integer[] offsets = new Integer[array.length / WIDTH];
    Arrays.setAll(offsets, index -> index * WIDTH);
    Arrays.sort(offsets, (left, right) -> compare(array, left, array, right));
    int[] unsorted = array.clone();
    for (int index = 0; index < offsets.length; index++) {
      System.arraycopy(unsorted, offsets[index], array, index * WIDTH, WIDTH);
    }
  }

  /** One int at a time, as in the paper; {@code Arrays.compare} would make the dear case cheap. */
  private static int compare(int[] left, int leftAt, int[] right, int rightAt) {
    for (int slot = 0; slot < WIDTH; slot++) {
      if (left[leftAt + slot] != right[rightAt + slot]) {
        return Integer.compare(left[leftAt + slot], right[rightAt + slot]);
      }
    }
    return 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
