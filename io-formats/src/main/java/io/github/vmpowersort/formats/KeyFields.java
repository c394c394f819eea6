package io.github.vmpowersort.formats;

import io.github.vmpowersort.formats.internal.FieldLayout;
import io.github.vmpowersort.formats.internal.KeyEncoder;
import io.github.vmpowersort.formats.internal.KeyField;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.io.Text;

/**
 * Encodes a line's key fields once, into bytes that sort as {@code LC_ALL=C sort} would order the
 * lines. A mapper emits the result as a plain {@link Text} key, which needs no comparator of its
 * own and so gets the collector's fastest path. The bytes are not text, and cannot be decoded.
 *
 * <p>A key is defined as for GNU sort's {@code -k}, with any of the flags {@code bdfghiMnrV}:
 * {@code "3,3nr"} is the third field, as a number, descending. An instance serves one thread.
 */
public final class KeyFields {
  private final FieldLayout layout;
  private final KeyField[] fields;
  private final KeyEncoder encoder = new KeyEncoder();

  private KeyFields(FieldLayout layout, List<String> keys) {
    if (keys.isEmpty()) {
      throw new IllegalArgumentException("at least one key is needed; \"1\" is the whole line");
    }
    this.layout = layout;
    this.fields = keys.stream().map(KeyField::new).toArray(KeyField[]::new);
  }

  /**
   * Returns keys, most significant first, over fields that lie between separators.
   *
   * @throws IllegalArgumentException if a key is malformed or has another flag
   */
  public static KeyFields separatedBy(byte separator, List<String> keys) {
    return new KeyFields(FieldLayout.separatedBy(separator), keys);
  }

  /**
   * Returns keys, most significant first, over fields that begin where blanks follow other bytes.
   *
   * @throws IllegalArgumentException if a key is malformed or has another flag
   */
  public static KeyFields separatedByBlanks(List<String> keys) {
    return new KeyFields(FieldLayout.separatedByBlanks(), keys);
  }

  /** Sets {@code key} to the encoded key fields of {@code line[from, to)}. */
  public void encode(byte[] line, int from, int to, Text key) {
    Objects.checkFromToIndex(from, to, line.length);
    encoder.clear();
    for (int i = 0; i < fields.length; i++) {
      KeyField field = fields[i];
      int start = field.start(layout, line, from, to);
      encoder.append(field, line, start, field.end(layout, line, from, to), i == fields.length - 1);
    }
    encoder.copyTo(key);
  }
}
