package io.github.vmpowersort.key;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;

/** A key's normalized form, as tests look at it. */
public record Forms(byte[] bytes, boolean open) {
  /** The form of a key that has one stray byte at each end. Checks every cut-off form too. */
  public static Forms ofPadded(KeyNormalizer normalizer, byte[] padded) {
    NormalizedKey form = new NormalizedKey();
    normalizer.normalize(padded, 1, padded.length - 2, form);
    Forms whole = new Forms(Arrays.copyOf(form.array(), form.length()), form.isOpen());
    for (int most = 0; most <= Math.min(40, whole.bytes.length + 1); most++) {
      byte[] target = new byte[3 + most + NormalizedKey.SLACK];
      Arrays.fill(target, (byte) 0xEE);
      form.startIn(target, 3, most);
      normalizer.normalize(padded, 1, padded.length - 2, form);
      int kept = Math.min(most, whole.bytes.length);
      if (!Arrays.equals(target, 3, 3 + form.length(), whole.bytes, 0, kept)) {
        assertThat(Arrays.copyOfRange(target, 3, 3 + form.length()))
            .isEqualTo(Arrays.copyOf(whole.bytes, kept));
      }
      if (form.isOpen() != (whole.open || most <= whole.bytes.length) || target[2] != (byte) 0xEE) {
        throw new AssertionError("wrongly open, closed or placed when cut off after " + most);
      }
    }
    return whole;
  }

  /** Between two figures, which a read past either end of the key would take in. */
  public static byte[] padded(byte[] key, int length) {
    byte[] bytes = new byte[length + 2];
    Arrays.fill(bytes, (byte) '3');
    System.arraycopy(key, 0, bytes, 1, length);
    return bytes;
  }

  public int sign(Forms other) {
    return Integer.signum(Arrays.compareUnsigned(bytes, other.bytes));
  }
}
