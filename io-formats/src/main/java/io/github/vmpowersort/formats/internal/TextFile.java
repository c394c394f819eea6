package io.github.vmpowersort.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.compress.BZip2Codec;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.hadoop.io.compress.GzipCodec;

/**
 * The one place that opens text. It undoes compression, drops a byte-order mark and turns UTF-16
 * and UTF-32 into UTF-8. All other bytes pass unchanged. Every error names the file.
 */
public final class TextFile implements Closeable {
  /** The setting that bounds a line, or a row that spans lines. */
  public static final String MAX_LINE_BYTES = "vmpowersort.input.line.maxbytes";

  private static final int DEFAULT_MAX_LINE_BYTES = 64 << 20;
  private static final int LARGEST_MAX_LINE_BYTES = 512 << 20;

  /** Long enough for bzip2's file and block signatures; "BZh" alone could begin a text. */
  private static final int SIGNATURE_BYTES = 10;

  private final String name;
  private final FSDataInputStream stored;
  private InputStream text;
  private boolean splittable = true;
  private int skippedBytes;

  private TextFile(Path path, Configuration settings) throws IOException {
    name = InputFiles.nameOf(path);
    stored = path.getFileSystem(settings).open(path);
    text = stored;
  }

  /** Opens the file at its first character. */
  public static TextFile open(Path path, Configuration settings) throws IOException {
    TextFile file = new TextFile(path, settings);
    try {
      file.decompress(path, settings);
      file.decode();
      return file;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeStream(file);
      throw file.unreadable(e);
    }
  }

  /** Opens a file that {@link #canSplit} accepts at any byte. */
  static TextFile openAt(Path path, long offset, Configuration settings) throws IOException {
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

  private void decompress(Path path, Configuration settings) throws IOException {
    String signature = peek();
    if (signature.isEmpty()) {
      return;
    }
    InputStream compressed = text;
    CompressionCodec codec = new CompressionCodecFactory(settings).getCodec(path);
    // Commons Compress, which Hadoop ships, reads all members and notices a file that was cut off.
    if (signature.startsWith("\037\213\010") || codec instanceof GzipCodec) {
      text = new GzipCompressorInputStream(buffered(compressed), true);
    } else if (signature.matches("BZh[1-9](1AY&SY|\027rE8P\220)") || codec instanceof BZip2Codec) {
      text = new BZip2CompressorInputStream(buffered(compressed), true);
    } else if (codec != null) {
      text = codec.createInputStream(compressed);
    }
    splittable = text == compressed;
  }

  private static InputStream buffered(InputStream stream) {
    return new BufferedInputStream(stream, 1 << 16);
  }

  private void decode() throws IOException {
    String signature = peek();
    if (signature.startsWith("\357\273\277")) {
      skippedBytes = text.readNBytes(3).length;
    } else if (signature.startsWith("\377\376\0\0")) {
      transcode(Charset.forName("UTF-32LE"), 4);
    } else if (signature.startsWith("\0\0\376\377")) {
      transcode(Charset.forName("UTF-32BE"), 4);
    } else if (signature.startsWith("\377\376")) {
      transcode(UTF_16LE, 2);
    } else if (signature.startsWith("\376\377")) {
      transcode(UTF_16BE, 2);
    }
  }

  private void transcode(Charset charset, int markBytes) throws IOException {
    IOUtils.skipFully(text, markBytes);
    text = new Utf8Transcoder(text, charset);
    splittable = false;
  }

  /** Returns the next few bytes, one character each, and leaves them unread. */
  private String peek() throws IOException {
    PushbackInputStream rewindable = new PushbackInputStream(text, SIGNATURE_BYTES);
    text = rewindable;
    byte[] signature = rewindable.readNBytes(SIGNATURE_BYTES);
    rewindable.unread(signature);
    return new String(signature, ISO_8859_1);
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
  boolean isSplittable() {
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
    String reason = cause instanceof EOFException ? "it is cut off" : cause.getMessage();
    return new IOException("cannot read " + name + ": " + (reason == null ? cause : reason), cause);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
