package io.github.vmpowersort.key;

/**
 * Gives each serialized key its normalized form. Of two keys, the one whose form is less, by
 * unsigned bytes and then by length, must come first. Equal keys must have equal forms.
 *
 * <p>A form is not stored: it is worked out again in each pass over the records. The sort has
 * faster loops for a form that is {@link KeyWord one word}, or that {@link KeyBytes lies in the
 * key}.
 */
@FunctionalInterface
public interface KeyNormalizer {
  /** Appends to {@code form} that of the key which is the {@code length} bytes at {@code from}. */
  void normalize(byte[] bytes, int from, int length, NormalizedKey form);
}
