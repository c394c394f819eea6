package io.github.vmpowersort.formats.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Turns text in another encoding into UTF-8. Malformed text is an error, never a '?'. */
final class Utf8Transcoder extends InputStream {
  private final Charset charset;
  private final Reader source;
  private final char[] characters = new char[1 << 13];
  private ByteBuffer pending = ByteBuffer.allocate(0);

  Utf8Transcoder(InputStream encoded, Charset charset) {
    this.charset = charset;
    this.source = new InputStreamReader(encoded, charset.newDecoder());
  }

  @Override
  public int read() throws IOException {
    return refill() ? pending.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int from, int length) throws IOException {
    if (!refill()) {
      return length == 0 ? 0 : -1;
    }
    int count = Math.min(length, pending.remaining());
    pending.get(target, from, count);
    return count;
  }

  private boolean refill() throws IOException {
    if (pending.hasRemaining()) {
      return true;
    }
    try {
      // A decoder yields both halves of a surrogate pair or neither, so each piece stands alone.
      int count = source.read(characters);
      if (count > 0) {
        pending = ByteBuffer.wrap(new String(characters, 0, count).getBytes(UTF_8));
      }
      return count > 0;
    } catch (CharacterCodingException e) {
      throw new IOException("it has the mark of " + charset + " but is not valid " + charset, e);
    }
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
