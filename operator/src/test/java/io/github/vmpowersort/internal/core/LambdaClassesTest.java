package io.github.vmpowersort.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Nothing else would fail if the build left its step out. */
class LambdaClassesTest {
  @Test
  void theBuildGivesALambdaAClassFile() throws IOException {
    List<Class<?>> lambdas = new ArrayList<>();
    try (Worker worker =
        new Worker(
            work -> {
              lambdas.add(work.getClass());
              return new Thread(work);
            })) {
      worker.runAside(() -> {});
    }
    assertThat(lambdas).singleElement().matches(type -> type.isSynthetic() && !type.isHidden());
  }
}
