package io.github.vmpowersort.spark;

import java.util.regex.Pattern;
import org.apache.spark.package$;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.unsafe.Platform;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Has Spark SQL sort with VM Powersort. Name this class in {@code spark.sql.extensions}. A session
 * goes back to Spark's own sort with {@code SET spark.vmpowersort.enabled=false}.
 */
public final class PowersortExtensions
    extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
  /** The plan's classes are Spark's internals, which may change with each feature release. */
  private static final Pattern KNOWN_RELEASES = Pattern.compile("4\\.[01]\\.\\d+.*");

  private final String release;

  /** Spark calls this. */
  public PowersortExtensions() {
    this(package$.MODULE$.SPARK_VERSION());
  }

  PowersortExtensions(String release) {
    this.release = release;
  }

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    // No other class of ours is loaded before this check, since it might not link.
    Logger log = LoggerFactory.getLogger(PowersortExtensions.class);
    if (!KNOWN_RELEASES.matcher(release).matches()) {
      log.warn("VM Powersort is for Spark 4.0 and 4.1, so Spark {} keeps its own sort", release);
    } else if (!Platform.unaligned()) { // Rows lie in pages at any offset.
      log.warn("VM Powersort needs a processor with unaligned reads, so Spark keeps its own sort");
    } else {
      ReplaceSorts.injectInto(extensions);
    }
    return BoxedUnit.UNIT;
  }
}
