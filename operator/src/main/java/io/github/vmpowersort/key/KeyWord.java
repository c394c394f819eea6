package io.github.vmpowersort.key;

/** A normalized form that is one signed 64-bit number. */
@FunctionalInterface
public interface KeyWord extends KeyNormalizer {
  /** The key's number. Its upper bits settle most comparisons, so a short number belongs there. */
  long word(byte[] bytes, int from, int length);

  @Override
  @SuppressWarnings("FunctionalInterfaceMethodChanged") // The form is that of the word.
  default void normalize(byte[] bytes, int from, int length, NormalizedKey form) {
    form.putLong(word(bytes, from, length));
  }
}
