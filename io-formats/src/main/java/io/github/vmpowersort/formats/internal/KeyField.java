package io.github.vmpowersort.formats.internal;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One key of GNU sort's {@code -k}: where in a line it lies, and how it compares. */
public final class KeyField {
  /** The flags that a key can have. */
  public static final String FLAGS = "bdfghiMnrV";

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
  private final String flags;
  private final Ordering ordering;
  private final boolean foldsCase;
  private final boolean keepsOnlyDictionary;
  private final boolean keepsOnlyPrintable;
  private final boolean reversed;

  /** Parses a definition such as {@code 2.3b,4nr}. */
  public KeyField(String definition) {
    Matcher parts = DEFINITION.matcher(definition);
    if (!parts.matches()) {
      throw invalid(definition, "expected FIELD[.CHAR][FLAGS][,FIELD[.CHAR][FLAGS]]");
    }
    startField = number(parts.group(1), 1) - 1;
    startOffset = number(parts.group(2), 1) - 1;
    endField = parts.group(4) == null ? FAR : number(parts.group(4), 1) - 1;
    endLength = number(parts.group(5), 0);
    if (startField < 0 || startOffset < 0 || endField < 0) {
      throw invalid(definition, "fields and characters count from 1");
    }
    String endFlags = parts.group(6) == null ? "" : parts.group(6);
    flags = parts.group(3) + endFlags;
    String unknown = flags.replaceAll("[" + FLAGS + "]", "");
    if (!unknown.isEmpty()) {
      throw invalid(definition, "the flag '" + unknown.charAt(0) + "' is not supported");
    }
    startSkipsBlanks = parts.group(3).contains("b");
    endSkipsBlanks = endFlags.contains("b");
    ordering = Ordering.of(flags);
    foldsCase = flags.contains("f");
    keepsOnlyDictionary = flags.contains("d");
    keepsOnlyPrintable = flags.contains("i");
    // Of the flags that choose an ordering, only d, i and V go together.
    String chosen = flags.replaceAll("[bfr]", "");
    if (chosen.replaceAll("[di]", "V").chars().distinct().count() > 1) {
      throw invalid(definition, "the flags '" + chosen + "' do not go together");
    }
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

  /** The field in which the key ends. It is beyond any line if the key runs to the line's end. */
  public int endField() {
    return endField;
  }

  public boolean hasFlags() {
    return !flags.isEmpty();
  }

  public Ordering ordering() {
    return ordering;
  }

  /** Whether the flag d, f or i changes the text before it is compared. */
  boolean filtersText() {
    return foldsCase || keepsOnlyDictionary || keepsOnlyPrintable;
  }

  /** Sets {@code target} to what the flags d, f and i leave of {@code text[from, to)}. */
  void filter(byte[] text, int from, int to, KeyBytes target) {
    target.length = 0;
    for (int i = from; i < to; i++) {
      byte value = text[i];
      boolean kept =
          keepsOnlyDictionary
              ? Ascii.isLetter(value) || Ascii.isDigit(value) || Ascii.isBlank(value)
              : !keepsOnlyPrintable || Ascii.isPrintable(value);
      if (kept) {
        target.put(foldsCase ? Ascii.toUpperCase(value) : value);
      }
    }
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

  /** Returns where the key starts in one of its fields, which is all of {@code cell[0, length)}. */
  public int startIn(int field, byte[] cell, int length) {
    return advance(cell, 0, length, startSkipsBlanks, field == startField ? startOffset : 0);
  }

  /** Returns where the key ends in one of its fields, which is all of {@code cell[0, length)}. */
  public int endIn(int field, byte[] cell, int length) {
    return field == endField && endLength > 0
        ? advance(cell, 0, length, endSkipsBlanks, endLength)
        : length;
  }

  /** As in GNU sort, a character position may reach past its field, but not past the line. */
  private static int advance(byte[] bytes, int from, int to, boolean skipsBlanks, int distance) {
    int index = skipsBlanks ? FieldLayout.skipBlanks(bytes, from, to) : from;
    return index + Math.min(distance, to - index);
  }
}
