package io.github.vmpowersort.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.apache.spark.sql.SparkSessionExtensions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowersortExtensionsTest {
  @ParameterizedTest
  @CsvSource({"4.0.2, 1", "4.1.4, 1", "4.1.0-vendor-2, 1", "3.5.7, 0", "4.2.0, 0", "4.10.0, 0"})
  void addsItsRulesOrElseLogsOneLine(String release, int rules) {
    StringWriter log = new StringWriter();
    Appender appender = WriterAppender.newBuilder().setName("test").setTarget(log).build();
    appender.start();
    Logger logger = (Logger) LogManager.getLogger(PowersortExtensions.class);
    logger.addAppender(appender);
    SparkSessionExtensions extensions = new SparkSessionExtensions();
    try {
      new PowersortExtensions(release).apply(extensions);
    } finally {
      logger.removeAppender(appender);
    }

    assertThat(extensions.buildColumnarRules(null).size()).isEqualTo(rules);
    assertThat(extensions.buildQueryStagePrepRules(null).size()).isEqualTo(rules);
    assertThat(log.toString().lines()).hasSize(1 - rules).allMatch(line -> line.contains(release));
  }
}
