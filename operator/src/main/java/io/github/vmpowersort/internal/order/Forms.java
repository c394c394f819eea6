package io.github.vmpowersort.internal.order;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Profiled;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.NormalizedKey;

/** The one call of a normalizer that all loops share, so that the JIT compiles it only once. */
public final class Forms {
  private Forms() {}

  @NotInlined
  public static void write(
      KeyNormalizer normalizer, byte[] bytes, int from, int length, NormalizedKey form) {
    Profiled.receiver(normalizer).normalize(bytes, from, length, form);
  }
}
