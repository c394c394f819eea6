package io.github.vmpowersort.jobs.sort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.jobs.UnderMrUnit;
import io.github.vmpowersort.jobs.sort.csv.CsvLayout;
import io.github.vmpowersort.jobs.sort.csv.CsvRows;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;

class SortMrUnitTest extends UnderMrUnit {
  @Test
  void sortKeepsRepeatedAndEmptyLines() throws IOException {
    var driver = driver(new SortMappers.WholeLines(), new SortReducer());
    driver.getConfiguration().set(MRJobConfig.MAP_OUTPUT_VALUE_CLASS, NullWritable.class.getName());
    assertThat(run(driver, lines("b\n\na\nb\n"))).isEqualTo("\na\nb\nb\n");
  }

  @Test
  void uniqueSortKeepsTheFirstLineOfEachKey() throws IOException {
    var driver = driver(new SortMappers.KeyedLines(), new SortReducer());
    SortPlan plan = new SortPlan(driver.getConfiguration());
    plan.setKeys(List.of("2nr"));
    plan.setUnique(true);
    assertThat(run(driver, lines("z 9\ny 10\nx 9.0\nw 010\n"))).isEqualTo("y 10\nz 9\n");
  }

  @Test
  void csvSortCarriesTheRowAsItWasWritten() throws IOException {
    var driver = driver(new SortMappers.KeyedRows(), new SortReducer());
    SortPlan plan = new SortPlan(driver.getConfiguration());
    plan.setKeys(List.of("1,1"));
    try (CsvRows rows =
        new CsvLayout(',', false, 0).open(file("\"a\r\nb\",c\n"), new Configuration())) {
      assertThat(rows.next()).isTrue();
      assertThat(run(driver, rows)).isEqualTo("\"a\r\nb\",c\n");
    }
  }
}
