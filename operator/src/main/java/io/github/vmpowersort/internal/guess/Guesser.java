package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.order.Guesses;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.NormalizedKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns a comparator's fields one after another: first the one that explains the order of any
 * keys, then the one that explains the order of keys that agree in the first, and so on.
 */
public final class Guesser implements Guesses {
  private static final int MAX_FIELDS = 6;

  /** By field. The last one is still searching, and all others have chosen. */
  private final List<FieldSearch> searches = new ArrayList<>(List.of(new FieldSearch(null)));

  /** By field: the guess that ends with it. */
  private final List<KeyNormalizer> steps = new ArrayList<>();

  private volatile @Nullable KeyNormalizer current;

  @Override
  public @Nullable KeyNormalizer current() {
    return current;
  }

  @Override
  public @Nullable KeyNormalizer refinementOf(KeyNormalizer tried) {
    int step = steps.indexOf(tried);
    return step >= 0 && step < steps.size() - 1 ? current : null;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // each guess is one object
  public void learn(@Nullable KeyNormalizer tried, byte[] bytes, long[] entries, int from, int to) {
    if (tried == current && searches.size() <= MAX_FIELDS) {
      Field found = searches.get(searches.size() - 1).learn(bytes, entries, from, to);
      if (found != null) {
        Field[] fields = new Field[searches.size()];
        Arrays.setAll(fields, i -> searches.get(i).chosen());
        searches.add(new FieldSearch(found));
        // A single number keeps its type, which gives it the loops for one word.
        current = fields.length == 1 ? found : new InTurn(fields);
        steps.add(current);
      }
    }
  }

  /** Drops the first field in which the keys differ, and all that were learnt after it. */
  @Override
  public void reject(byte[] bytes, long first, long second) {
    int wrong = 0;
    while (wrong < searches.size() - 2
        && FieldSearch.compare(searches.get(wrong).chosen(), bytes, first, second) == 0) {
      wrong++;
    }
    searches.get(wrong).reject();
    searches.subList(wrong + 1, searches.size()).clear();
    steps.subList(wrong, steps.size()).clear();
    current = wrong == 0 ? null : steps.get(wrong - 1);
  }

  /** Two or more fields. The first two have calls of their own, which the JIT can then inline. */
  private static final class InTurn implements KeyNormalizer {
    private final Field[] fields;

    InTurn(Field[] fields) {
      this.fields = fields;
    }

    @Override
    public void normalize(byte[] bytes, int from, int length, NormalizedKey form) {
      fields[0].normalize(bytes, from, length, form);
      fields[1].normalize(bytes, from, length, form);
      for (int i = 2; i < fields.length; i++) {
        fields[i].normalize(bytes, from, length, form);
      }
    }
  }
}
