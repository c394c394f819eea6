package io.github.vmpowersort.tez;

import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.tez.runtime.library.common.serializer.SerializationContext;
import org.apache.tez.runtime.library.common.sort.impl.IFile;

/**
 * The writer that Tez's combiners expect. All its ways to append end in one of the two methods
 * here, which pass the record to the sort. The superclass's own file stays empty.
 */
final class CombinerOutput extends IFile.Writer {
  private final RecordStream target;
  private final DataOutputBuffer lastKey = new DataOutputBuffer();

  CombinerOutput(SerializationContext types, RecordStream target) throws IOException {
    super(
        types.getKeySerialization(),
        types.getValSerialization(),
        new FSDataOutputStream(OutputStream.nullOutputStream(), null),
        types.getKeyClass(),
        types.getValueClass(),
        /* codec= */ null,
        /* writesCounter= */ null,
        /* serializedBytesCounter= */ null);
    this.target = target;
  }

  @Override
  protected void writeKVPair(
      byte[] key, int keyFrom, int keyLength, byte[] value, int valueFrom, int valueLength)
      throws IOException {
    lastKey.reset();
    lastKey.write(key, keyFrom, keyLength);
    target.add(key, keyFrom, keyLength, value, valueFrom, valueLength);
  }

  /** A further value of the last key. */
  @Override
  protected void writeValue(byte[] value, int from, int length) throws IOException {
    target.add(lastKey.getData(), 0, lastKey.getLength(), value, from, length);
  }
}
