package io.github.vmpowersort.formats.internal;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One key of GNU sort's {@code -k}: where in a line it lies, and how it compares. */
public final class KeyField {
  private static final String POSITION = "([0-9]+)(?:\\.([0-9]+))?([A-Za-z]*)";
  private static final Pattern DEFINITION = Pattern.compile(POSITION + "(?:," + POSITION + ")?");

  /** No line has this many fields or bytes, and adding one cannot overflow. */
  private static final int FAR = Integer.MAX_VALUE - 1;

  private final int startField;
  private final int startOffset;
  private final boolean startSkipsBlanks;

  /** {@link #FAR} if the key runs to the end of the line. */
  private final int endField;

  /** How many bytes of the last field count; zero for all of them. */
  private final int endLength;

  private final boolean endSkipsBlanks;
  private final boolean numeric;
  private final boolean reversed;

  /** Parses a definition such as {@code 2.3b,4nr}. */
  public KeyField(String definition) {
    Matcher parts = DEFINITION.matcher(definition);
    if (!parts.matches()) {
      throw invalid(definition, "expected FIELD[.CHAR][bnr][,FIELD[.CHAR][bnr]]");
    }
    startField = number(parts.group(1), 1) - 1;
    startOffset = number(parts.group(2), 1) - 1;
    endField = parts.group(4) == null ? FAR : number(parts.group(4), 1) - 1;
    endLength = number(parts.group(5), 0);
    if (startField < 0 || startOffset < 0 || endField < 0) {
      throw invalid(definition, "fields and characters count from 1");
    }
    String endFlags = parts.group(6) == null ? "" : parts.group(6);
    String flags = parts.group(3) + endFlags;
    String unknown = flags.replaceAll("[bnr]", "");
    if (!unknown.isEmpty()) {
      throw invalid(definition, "the flag '" + unknown.charAt(0) + "' is not supported");
    }
    startSkipsBlanks = parts.group(3).contains("b");
    endSkipsBlanks = endFlags.contains("b");
    numeric = flags.contains("n");
    reversed = flags.contains("r");
  }

  /** Tells whether the text has the form of a definition, whatever its numbers and flags. */
  public static boolean isDefinition(String text) {
    return DEFINITION.matcher(text).matches();
  }

  private static int number(@Nullable String digits, int absent) {
    return digits == null ? absent : new BigInteger(digits).min(BigInteger.valueOf(FAR)).intValue();
  }

  private static IllegalArgumentException invalid(String definition, String reason) {
    return new IllegalArgumentException("invalid key '" + definition + "': " + reason);
  }

  /** The field, counted from zero, in which the key starts. */
  public int startField() {
    return startField;
  }

  public boolean hasFlags() {
    return startSkipsBlanks || endSkipsBlanks || numeric || reversed;
  }

  public boolean isNumeric() {
    return numeric;
  }

  public boolean isReversed() {
    return reversed;
  }

  /** Returns where the key starts in the line {@code bytes[from, to)}. */
  public int start(FieldLayout layout, byte[] bytes, int from, int to) {
    int field = layout.start(bytes, from, to, startField);
    return advance(bytes, field, to, startSkipsBlanks, startOffset);
  }

  /** Returns where the key ends. If that is before its start, the key is empty. */
  public int end(FieldLayout layout, byte[] bytes, int from, int to) {
    if (endField == FAR) {
      return to;
    }
    return endLength == 0
        ? layout.end(bytes, from, to, endField)
        : advance(bytes, layout.start(bytes, from, to, endField), to, endSkipsBlanks, endLength);
  }

  /** As in GNU sort, a character position may reach past its field, but not past the line. */
  private static int advance(byte[] bytes, int from, int to, boolean skipsBlanks, int distance) {
    int index = skipsBlanks ? FieldLayout.skipBlanks(bytes, from, to) : from;
    return index + Math.min(distance, to - index);
  }
}
