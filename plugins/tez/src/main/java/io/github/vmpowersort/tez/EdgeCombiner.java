package io.github.vmpowersort.tez;

import io.github.vmpowersort.spi.Combiner;
import io.github.vmpowersort.spi.RecordCursor;
import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import org.apache.tez.runtime.library.common.serializer.SerializationContext;
import org.apache.tez.runtime.library.common.sort.impl.IFile;
import org.apache.tez.runtime.library.common.sort.impl.TezRawKeyValueIterator;

/**
 * An edge's combiner, used no more freely than Tez's own sorter could have used it.
 *
 * <p>Tez combines each spill, and combines the results again only after {@code
 * tez.runtime.combine.min.spills} spills. There are combiners that are right only for that reason.
 * So this counts the spills that Tez is certain to make: none of them holds more than the memory,
 * at 16 bytes of metadata a record, unless it is a single record. Filling each to the brim gives
 * the fewest.
 */
final class EdgeCombiner implements Combiner {
  /** One call of Tez's combiner. */
  interface Pass {
    void run(TezRawKeyValueIterator input, IFile.Writer output) throws IOException;
  }

  private static final int METADATA_BYTES = 16;

  private final Pass pass;
  private final SerializationContext types;
  private final long memoryBytes;
  private final int spillsForSecondPass;
  private long stockSpills = 1;
  private long lastSpillBytes;

  EdgeCombiner(Pass pass, SerializationContext types, long memoryBytes, int minSpills) {
    this.pass = pass;
    this.types = types;
    this.memoryBytes = memoryBytes;
    spillsForSecondPass = minSpills;
  }

  /** Counts a record whose serialized key and value have this many bytes together. */
  void addRecord(int recordBytes) {
    long bytes = (long) recordBytes + METADATA_BYTES;
    if (lastSpillBytes > 0 && lastSpillBytes + bytes > memoryBytes) {
      stockSpills++;
      lastSpillBytes = 0;
    }
    lastSpillBytes += bytes;
  }

  /** A single spill is the output as it stands, whatever the setting. */
  @Override
  public Freedom freedom() {
    if (stockSpills == 1) {
      return Freedom.WHOLE_INPUT;
    }
    return stockSpills < spillsForSecondPass ? Freedom.PARTS : Freedom.REPEATEDLY;
  }

  @Override
  public void combine(RecordCursor input, RecordStream output) throws IOException {
    CombinerOutput writer = new CombinerOutput(types, output);
    pass.run(new CombinerInput(input), writer);
    writer.close();
  }
}
