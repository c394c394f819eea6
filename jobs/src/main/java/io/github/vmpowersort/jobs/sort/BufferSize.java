package io.github.vmpowersort.jobs.sort;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code -S} as GNU sort does: in KB, in the unit that follows, or in percent of memory. */
final class BufferSize implements ITypeConverter<Long> {
  private static final String UNITS = "BKMGTPEZY";
  private static final Pattern SIZE = Pattern.compile("([0-9]+)([" + UNITS + "%]?)");

  @Override
  public Long convert(String text) {
    Matcher size = SIZE.matcher(text.toUpperCase(Locale.ROOT));
    if (!size.matches()) {
      throw new TypeConversionException("'" + text + "' is not a size such as 500M or 10%");
    }
    String unit = size.group(2).isEmpty() ? "K" : size.group(2);
    double unitBytes =
        unit.equals("%")
            ? ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                    .getTotalPhysicalMemorySize()
                / 100.0
            : Math.pow(1024, UNITS.indexOf(unit));
    return (long) (Double.parseDouble(size.group(1)) * unitBytes);
  }
}
