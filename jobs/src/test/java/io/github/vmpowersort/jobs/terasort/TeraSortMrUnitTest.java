package io.github.vmpowersort.jobs.terasort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.jobs.UnderMrUnit;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class TeraSortMrUnitTest extends UnderMrUnit {
  @Test
  void teraSortOrdersByTheFirstTenBytesOnly() throws IOException {
    String low = "0".repeat(10) + "z".repeat(90);
    String first = "1".repeat(10) + "y".repeat(90);
    String second = "1".repeat(10) + "x".repeat(90);
    var driver = driver(new TeraSortMapper(), new TeraSortReducer());
    assertThat(run(driver, lines(String.join("\n", first, second, low, ""))))
        .isEqualTo(low + first + second);
  }
}
