package io.github.vmpowersort.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.hadoop.io.compress.BZip2Codec;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.io.compress.ZStandardCodec;
import org.jspecify.annotations.Nullable;

/**
 * Undoes a file's compression with Commons Compress, which Hadoop ships. Unlike Hadoop's codecs, it
 * knows a format by its signature, and notices a file that was cut off.
 */
final class Decompression {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int TAR_HEADER_BYTES = 512;

  /** The formats that need no further library. */
  private static final Set<String> READABLE =
      Set.of(
          CompressorStreamFactory.GZIP,
          CompressorStreamFactory.BZIP2,
          CompressorStreamFactory.LZ4_FRAMED,
          CompressorStreamFactory.SNAPPY_FRAMED,
          CompressorStreamFactory.Z);

  private Decompression() {}

  /**
   * Returns the content, which is {@code stored} itself if that is not compressed.
   *
   * @param codec Hadoop's codec for the file's extension
   * @throws IOException that names the format, if it is an archive or cannot be decompressed here
   */
  static BufferedInputStream open(BufferedInputStream stored, @Nullable CompressionCodec codec)
      throws IOException {
    BufferedInputStream content =
        head(stored).length == 0 ? stored : decompress(stored, formatOf(stored, codec), codec);
    byte[] head = head(content);
    // One of zip's signatures, "PK00", may as well begin a text. In an archive, another follows it.
    boolean isText = new String(head, ISO_8859_1).matches("(?s)PK00(?!PK\003\004).*");
    if (!isText && ZipArchiveInputStream.matches(head, head.length)) {
      throw new IOException("it is a zip archive, or a workbook; unpack it, or save it as CSV");
    } else if (TarArchiveInputStream.matches(head, head.length)) {
      throw new IOException("it is a tar archive; unpack it first");
    } else if (SevenZFile.matches(head, head.length)) {
      throw new IOException("it is a 7z archive; unpack it first");
    }
    return content;
  }

  private static BufferedInputStream decompress(
      BufferedInputStream stored, @Nullable String format, @Nullable CompressionCodec codec)
      throws IOException {
    if (format != null && READABLE.contains(format)) {
      return new BufferedInputStream(new Members(stored, format), BUFFER_BYTES);
    }
    boolean lacksLibrary = codec instanceof ZStandardCodec && !ZStandardCodec.isNativeCodeLoaded();
    if (format != null && (codec == null || lacksLibrary)) {
      throw new IOException("it is compressed with " + format + "; decompress it first");
    }
    return codec == null
        ? stored
        : new BufferedInputStream(codec.createInputStream(stored), BUFFER_BYTES);
  }

  private static @Nullable String formatOf(
      BufferedInputStream stored, @Nullable CompressionCodec codec) throws IOException {
    String format;
    try {
      format = CompressorStreamFactory.detect(stored);
    } catch (CompressorException none) {
      return codec instanceof GzipCodec
          ? CompressorStreamFactory.GZIP
          : codec instanceof BZip2Codec ? CompressorStreamFactory.BZIP2 : null;
    }
    // A text may well begin with deflate's signature, "x^", or with bzip2's, "BZh".
    boolean isText =
        format.equals(CompressorStreamFactory.DEFLATE)
            || (format.equals(CompressorStreamFactory.BZIP2)
                && !(codec instanceof BZip2Codec)
                && !new String(head(stored), ISO_8859_1).matches("(?s)BZh.(1AY&SY|\027rE8P).*"));
    return isText ? null : format;
  }

  private static byte[] head(BufferedInputStream stream) throws IOException {
    stream.mark(TAR_HEADER_BYTES);
    byte[] head = stream.readNBytes(TAR_HEADER_BYTES);
    stream.reset();
    return head;
  }

  /** Reads member after member. Tapes and block devices pad a file with zeros, as gzip allows. */
  private static final class Members extends FilterInputStream {
    private final BufferedInputStream stored;
    private final String format;

    Members(BufferedInputStream stored, String format) throws IOException {
      super(member(stored, format));
      this.stored = stored;
      this.format = format;
    }

    private static InputStream member(InputStream stored, String format) throws IOException {
      try {
        return new CompressorStreamFactory().createCompressorInputStream(format, stored, false);
      } catch (CompressorException e) {
        throw new IOException("it is damaged, or not in the " + format + " format", e);
      }
    }

    @Override
    public int read(byte[] target, int from, int length) throws IOException {
      int count = in.read(target, from, length);
      while (count < 0 && skipPadding()) {
        in = member(stored, format);
        count = in.read(target, from, length);
      }
      return count;
    }

    /** Tells whether anything but zeros is left. */
    private boolean skipPadding() throws IOException {
      int next;
      do {
        stored.mark(1);
        next = stored.read();
      } while (next == 0);
      stored.reset();
      return next > 0;
    }
  }
}
