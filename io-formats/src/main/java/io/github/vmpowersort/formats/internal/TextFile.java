package io.github.vmpowersort.formats.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.jspecify.annotations.Nullable;

/**
 * The one place that opens text. It undoes compression, drops a byte-order mark and turns UTF-16
 * and UTF-32 into UTF-8. All other bytes pass unchanged. Every error names the file.
 */
public final class TextFile implements Closeable {
  /** The setting that bounds a line, or a row that spans lines. */
  public static final String MAX_LINE_BYTES = "vmpowersort.input.line.maxbytes";

  static final int DEFAULT_MAX_LINE_BYTES = 64 << 20;
  private static final int LARGEST_MAX_LINE_BYTES = 512 << 20;

  private static final ByteOrderMark[] MARKS = {
    ByteOrderMark.UTF_8,
    ByteOrderMark.UTF_16LE,
    ByteOrderMark.UTF_16BE,
    ByteOrderMark.UTF_32LE,
    ByteOrderMark.UTF_32BE
  };

  private final String name;
  private final FSDataInputStream stored;
  private InputStream text;
  private boolean splittable = true;
  private int skippedBytes;
  private String encoding = UTF_8.name();

  private TextFile(Path path, Configuration settings) throws IOException {
    name = InputFiles.nameOf(path);
    stored = path.getFileSystem(settings).open(path);
    text = stored;
  }

  /** Opens the file at its first character. */
  public static TextFile open(Path path, Configuration settings) throws IOException {
    TextFile file = new TextFile(path, settings);
    try {
      file.decode(new CompressionCodecFactory(settings).getCodec(path));
      return file;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeStream(file);
      throw file.unreadable(e);
    }
  }

  /** Opens a file that {@link #canSplit} accepts at any byte. */
  public static TextFile openAt(Path path, long offset, Configuration settings) throws IOException {
    TextFile file = new TextFile(path, settings);
    try {
      file.stored.seek(offset);
      return file;
    } catch (IOException e) {
      IOUtils.closeStream(file);
      throw file.unreadable(e);
    }
  }

  /** Tells whether the stored bytes are the text itself, so that reading can start anywhere. */
  public static boolean canSplit(Path path, Configuration settings) throws IOException {
    try (TextFile file = open(path, settings)) {
      return file.splittable;
    }
  }

  /** Returns the checked value of {@link #MAX_LINE_BYTES}. */
  public static int maxLineBytes(Configuration settings) {
    long limit;
    try {
      limit = settings.getLongBytes(MAX_LINE_BYTES, DEFAULT_MAX_LINE_BYTES);
    } catch (IllegalArgumentException e) {
      limit = 0;
    }
    if (limit < 1 || limit > LARGEST_MAX_LINE_BYTES) {
      throw new IllegalArgumentException(
          MAX_LINE_BYTES + " must be from 1 to 512m, not " + settings.get(MAX_LINE_BYTES));
    }
    return (int) limit;
  }

  @SuppressWarnings("deprecation") // The Commons IO of Hadoop 3.3 has no builders.
  private void decode(@Nullable CompressionCodec codec) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(stored, 1 << 16);
    text = Decompression.open(bytes, codec);
    splittable = text == bytes;
    BOMInputStream unmarked = new BOMInputStream(text, MARKS.clone());
    text = unmarked;
    ByteOrderMark mark = unmarked.getBOM();
    if (ByteOrderMark.UTF_8.equals(mark)) {
      skippedBytes = mark.length();
    } else if (mark != null) {
      encoding = mark.getCharsetName();
      // A decoder reports malformed text, where a charset would replace it in silence.
      text =
          new ReaderInputStream(
              new InputStreamReader(text, Charset.forName(encoding).newDecoder()), UTF_8);
      splittable = false;
    }
  }

  /** Reads {@code length} bytes, or fewer only at the end, and returns their number. */
  public int read(byte[] target, int from, int length) throws IOException {
    try {
      return text.readNBytes(target, from, length);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The file's name, for messages. */
  public String name() {
    return name;
  }

  /** The offset of the first character: past a UTF-8 byte-order mark, if there is one. */
  public int firstOffset() {
    return skippedBytes;
  }

  /** Whether offsets in the text are offsets in the stored file. */
  public boolean isSplittable() {
    return splittable;
  }

  /** How far into the stored file reading has come. */
  public long storedPosition() throws IOException {
    return stored.getPos();
  }

  /** Returns the refusal of a line or row, {@code what}, that is longer than {@code limit}. */
  public IOException tooLong(String what, long offset, int limit) {
    return new IOException(
        String.format(
            "%s: the %s at offset %s is longer than %s bytes; to accept it, raise %s",
            name, what, offset, limit, MAX_LINE_BYTES));
  }

  private IOException unreadable(Exception cause) {
    String reason = cause.getMessage();
    if (cause instanceof EOFException) {
      reason = "it is cut off";
    } else if (cause instanceof CharacterCodingException) {
      reason = "it has the mark of " + encoding + " but is not valid " + encoding;
    }
    return new IOException("cannot read " + name + ": " + (reason == null ? cause : reason), cause);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
