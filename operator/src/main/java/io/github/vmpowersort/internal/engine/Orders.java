package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.guess.Guesser;
import io.github.vmpowersort.internal.order.Guesses;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.key.KeyOrder;
import java.util.function.Consumer;

/** Readies an order for a sort or a merge. */
public final class Orders {
  private Orders() {}

  /** This is the one place that chooses guessing: {@link Guesses#NONE} would turn it off. */
  public static LiveOrder open(KeyOrder order, Consumer<String> fallbackListener) {
    Guesses guesses = order.comparator() == null ? Guesses.NONE : new Guesser();
    return new LiveOrder(order, guesses, fallbackListener);
  }
}
