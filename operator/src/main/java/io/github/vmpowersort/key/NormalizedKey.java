package io.github.vmpowersort.key;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;
import java.util.Arrays;

/**
 * A normalized key while it is written, one field after another. Each {@code put} encodes its value
 * so that unsigned byte order is the value's rising order, unless {@link #reverseIf} has turned
 * that. All but {@link #putRaw} show where the field ends, so any field may follow.
 *
 * <p>A form is <em>open</em> if it tells only the start of its key's order: its normalizer has
 * called {@link #stop}, or it has reached its limit. A comparator decides between equal open forms.
 */
public final class NormalizedKey {
  /** What an array must have beyond a form's limit, so that numbers are written with no check. */
  public static final int SLACK = 3 * Long.BYTES;

  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final long EACH_BYTE = 0x0101010101010101L;

  /** In a byte string, this stands in front of the bytes 0 and 1, so that 0 can end the string. */
  private static final byte ESCAPE = 1;

  /**
   * This byte and the next start U+E000 to U+FFFF. In UTF-16 those come after the surrogates, whose
   * code points start with F0 to F4, so they become FE and FF.
   */
  private static final int ABOVE_SURROGATES = 0xEE;

  /** Modified UTF-8 has this and one more byte for U+0000. */
  private static final int MODIFIED_ZERO = 0xC0;

  private byte[] bytes = {};
  private int from;
  private int position;
  private int limit;
  private boolean grows = true;

  /**
   * All ones while fields descend. Turning bytes after they are stored would stall on the stores.
   */
  private long flip;

  /** An empty form that grows as it is written. */
  public NormalizedKey() {}

  /** Starts an empty form that grows as it is written, in the array that it has. */
  public void clear() {
    from = 0;
    position = 0;
    limit = Math.max(0, bytes.length - SLACK);
    grows = true;
    flip = 0;
  }

  /**
   * Starts an empty form at {@code start} of an array. It is cut off after {@code most} bytes,
   * beyond which the array must have {@link #SLACK}.
   */
  @SuppressWarnings("ReferenceEquality") // storing a reference costs more than comparing it
  public void startIn(byte[] target, int start, int most) {
    if (bytes != target) {
      bytes = target;
    }
    from = start;
    position = start;
    limit = start + most;
    grows = false;
    flip = 0;
  }

  /** The array that holds the form, from 0 or from where it was {@link #startIn started}. */
  public byte[] array() {
    return bytes;
  }

  /** The bytes written so far. */
  public int length() {
    return (grows ? position : Math.min(position, limit)) - from;
  }

  /** Whether it is open. Further fields are then ignored, so a normalizer may as well return. */
  public boolean isOpen() {
    return position >= limit && !grows;
  }

  /**
   * Ends the form before a field that the normalizer cannot encode. Every key whose form starts
   * with the same bytes must stop at the same place.
   */
  public void stop() {
    limit = from + length();
    grows = false;
  }

  /** An unsigned byte, such as a mark for null or the number of a union's branch. */
  public void putByte(int value) {
    if (hasRoom()) {
      bytes[position++] = (byte) (value ^ flip);
    }
  }

  /** A signed int, in four bytes. */
  public void putInt(int value) {
    putLeading((long) value << Integer.SIZE, Integer.BYTES);
  }

  /** A signed long, in eight bytes. */
  public void putLong(long value) {
    putLeading(value, Long.BYTES);
  }

  /** The upper {@code count} bytes of a signed long, from 1 to 8. */
  public void putLeading(long value, int count) {
    if (hasRoom()) {
      Bytes.putLong(bytes, position, value ^ Long.MIN_VALUE ^ flip);
      position += count;
    }
  }

  /** A signed long in one to nine bytes, which keeps the forms of small numbers short. */
  public void putCompactLong(long value) {
    if (hasRoom()) {
      long sign = value >> 63;
      int count = (Long.SIZE + 7 - Long.numberOfLeadingZeros(value ^ sign)) >>> 3;
      bytes[position] = (byte) ((0x80 + count) ^ sign ^ flip);
      Bytes.putLong(bytes, position + 1, (value ^ flip) << (Long.SIZE - Byte.SIZE * count));
      position += 1 + count;
    }
  }

  /** In the order of {@link Float#compare}: -0.0 is below 0.0, and all NaNs are equal and last. */
  public void putFloat(float value) {
    int bits = Float.floatToIntBits(value);
    putInt(bits ^ (bits >> 31 >>> 1));
  }

  /** In the order of {@link Double#compare}: -0.0 is below 0.0, and all NaNs are equal and last. */
  public void putDouble(double value) {
    long bits = Double.doubleToLongBits(value);
    putLong(bits ^ (bits >> 63 >>> 1));
  }

  /** A string of unsigned bytes, which comes before any longer one that starts with it. */
  public void putBytes(byte[] source, int start, int length) {
    putTerminated(source, start, start + length, false);
  }

  /**
   * Text in the order of {@link String#compareTo}, from well-formed UTF-8 or from the modified
   * UTF-8 of {@link java.io.DataOutput#writeUTF}. It differs from that of {@link #putBytes} only
   * beyond ASCII.
   */
  public void putString(byte[] source, int start, int length) {
    putTerminated(source, start, start + length, true);
  }

  private void putTerminated(byte[] source, int start, int end, boolean asUtf16) {
    int at = start;
    while (at < end && hasRoom()) {
      int plain =
          at <= source.length - 2 * Long.BYTES ? copyPlainBytes(source, at, end, asUtf16) : 0;
      at += plain > 0 ? plain : putSingle(source[at], asUtf16);
    }
    putByte(0);
  }

  /**
   * Copies two words, and keeps of them the bytes before the first that must be changed. Most
   * strings thus take one turn of the loop, whose end the processor then need not guess.
   */
  private int copyPlainBytes(byte[] source, int at, int end, boolean asUtf16) {
    long first = Bytes.getLong(source, at);
    long second = Bytes.getLong(source, at + Long.BYTES);
    int plain = plainBytesOf(first, asUtf16);
    int count = Math.min(end - at, plain + (plain >>> 3) * plainBytesOf(second, asUtf16));
    Bytes.putLong(bytes, position, first ^ flip);
    Bytes.putLong(bytes, position + Long.BYTES, second ^ flip);
    position += count;
    return count;
  }

  private static int plainBytesOf(long word, boolean asUtf16) {
    long pairs = word & ~EACH_BYTE;
    long special = zeroBytesOf(pairs);
    if (asUtf16) {
      special |=
          zeroBytesOf(pairs ^ ABOVE_SURROGATES * EACH_BYTE)
              | zeroBytesOf(word ^ MODIFIED_ZERO * EACH_BYTE);
    }
    return Long.numberOfLeadingZeros(special) >>> 3;
  }

  /** The top bit of each byte that is zero. */
  private static long zeroBytesOf(long word) {
    long lowBits = 0x7F * EACH_BYTE;
    return ~(((word & lowBits) + lowBits) | word | lowBits);
  }

  /** Puts any one byte of a string, and returns how many bytes of the string that stands for. */
  @NotInlined
  private int putSingle(byte next, boolean asUtf16) {
    int value = next & 0xFF;
    boolean modifiedZero = asUtf16 && value == MODIFIED_ZERO;
    if (value <= ESCAPE || modifiedZero) {
      bytes[position++] = (byte) (ESCAPE ^ flip);
      value = (value & 1) + 1;
    } else if (asUtf16 && (value & ~1) == ABOVE_SURROGATES) {
      value |= 0xF0;
    }
    bytes[position++] = (byte) (value ^ flip);
    return modifiedZero ? 2 : 1;
  }

  /** Bytes as they are: for a field of fixed width, or for the last field if it rises. */
  public void putRaw(byte[] source, int start, int length) {
    if (grows && length > limit - position) {
      grow(length);
    }
    int count = Math.min(length, limit - position);
    if (count > 0) {
      System.arraycopy(source, start, bytes, position, count);
      // Bytes past the form's end are free, so whole words can be turned.
      for (int at = position; flip != 0 && at < position + count; at += Long.BYTES) {
        Bytes.putLong(bytes, at, ~Bytes.getLong(bytes, at));
      }
      position += count;
    }
  }

  /**
   * If {@code turn} is true, turns round the order of all fields that follow. A descending field
   * stands between two such calls, and so may one within it. Every new form starts rising.
   */
  public void reverseIf(boolean turn) {
    flip ^= turn ? -1 : 0;
  }

  private boolean hasRoom() {
    return position < limit || (grows && grow(1));
  }

  @NotInlined
  private boolean grow(int more) {
    long needed = (long) position + more + SLACK;
    if (needed > LARGEST_ARRAY) {
      throw new IllegalStateException("A normalized key cannot have " + needed + " bytes");
    }
    bytes = Arrays.copyOf(bytes, (int) Math.min(LARGEST_ARRAY, needed + position / 2 + 64));
    limit = bytes.length - SLACK;
    return true;
  }
}
