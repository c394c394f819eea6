package io.github.vmpowersort.jobs.wordcount;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.jobs.UnderMrUnit;
import java.io.IOException;
import org.apache.hadoop.mapreduce.lib.reduce.LongSumReducer;
import org.junit.jupiter.api.Test;

class WordCountMrUnitTest extends UnderMrUnit {
  @Test
  void wordCountAddsUpAcrossSpills() throws IOException {
    var driver = driver(new WordCountMapper(), new WordCountReducer());
    driver.setCombiner(new LongSumReducer<>());
    assertThat(run(driver, lines("to be or\tnot  to be\n".repeat(6))))
        .isEqualTo("be\t12\nnot\t6\nor\t6\nto\t12\n");
    assertThat(driver.getCollectorCounters().findCounter(PowersortCounter.SPILLS).getValue())
        .isPositive();
  }
}
