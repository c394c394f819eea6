package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.detach.ValueDisk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.ChecksumException;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a {@link ValueFile}, under one checksum. Checking only at its end is soon enough: no
 * code looks at these bytes, and the output is not valid before all are read.
 */
final class ValuePart implements ValueDisk.Writer, ValueDisk.Part {
  private final ValueFile file;
  private final ByteBuffer block;
  private final ValueFiles owner;
  private final CRC32 checksum = new CRC32();

  /** Null once finished: a map may have thousands of parts. */
  private @Nullable BlockOutput out;

  private long writtenChecksum;
  private long position;
  private long end;

  ValuePart(ValueFile file, ByteBuffer block, ValueFiles owner) throws IOException {
    this.file = file;
    this.block = block;
    this.owner = owner;
    out = file.append(block);
    position = file.length;
    end = position;
  }

  @Override
  @NotInlined
  public void write(byte[] bytes, int from, int length) throws IOException {
    Objects.requireNonNull(out).write(bytes, from, length);
    checksum.update(bytes, from, length);
    end += length;
  }

  @Override
  public ValueDisk.Part finish() throws IOException {
    Objects.requireNonNull(out).close();
    out = null;
    owner.giveBack(block);
    file.length = end;
    writtenChecksum = checksum.getValue();
    checksum.reset();
    return this;
  }

  @Override
  public boolean isRead() {
    return position == end;
  }

  @Override
  @NotInlined
  public void read(ByteBuffer target) throws IOException {
    if (target.remaining() > end - position) {
      throw new IllegalStateException("A value reaches past its part of " + file.name);
    }
    int from = target.position();
    file.read(position, target);
    position += target.position() - from;
    checksum.update(target.position(from));
    if (isRead() && checksum.getValue() != writtenChecksum) {
      throw file.unreadable(new ChecksumException("wrong checksum before byte " + end, end));
    }
  }
}
