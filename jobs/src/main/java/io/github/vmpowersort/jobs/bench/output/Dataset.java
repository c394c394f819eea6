package io.github.vmpowersort.jobs.bench.output;

import io.github.vmpowersort.formats.internal.TeraBatchReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.jspecify.annotations.Nullable;

/** The part files that tasks wrote under one name, read as one sequence of records. */
final class Dataset {
  private static final int BLOCK_BYTES = 1_000 * TeraBatchReader.RECORD_BYTES;
  private static final int MAGIC_BYTES = 4;

  private final String name;
  private final OutputKind kind;
  private final RecordDigest records = new RecordDigest();

  /** What must come in the same order for the outputs to agree at all. */
  private final RecordDigest fixedOrder = new RecordDigest();

  /** Why the digest may not be one of records. Equal digests then still mean equal bytes. */
  private @Nullable String doubt;

  Dataset(String name, OutputKind kind) {
    this.name = name;
    this.kind = kind;
  }

  void add(FileSystem fileSystem, FileStatus file, Configuration settings) throws IOException {
    CompressionCodec codec = new CompressionCodecFactory(settings).getCodec(file.getPath());
    try (InputStream stored = fileSystem.open(file.getPath(), BLOCK_BYTES);
        InputStream in = codec == null ? stored : codec.createInputStream(stored)) {
      if (kind == OutputKind.TERA_RECORDS) {
        addTeraRecords(in);
      } else if (kind == OutputKind.SORTED_TEXT) {
        addLines(in, fixedOrder);
      } else {
        addByMagicNumber(new BufferedInputStream(in, BLOCK_BYTES), fileSystem, file, settings);
      }
    }
  }

  private void addByMagicNumber(
      BufferedInputStream in, FileSystem fileSystem, FileStatus file, Configuration settings)
      throws IOException {
    in.mark(MAGIC_BYTES);
    String magic = new String(in.readNBytes(MAGIC_BYTES), StandardCharsets.ISO_8859_1);
    in.reset();
    if (magic.equals(ContainerFiles.SEQUENCE_FILE_MAGIC)) {
      ContainerFiles.digestSequenceFile(fileSystem, file, settings, records);
    } else if (magic.equals(ContainerFiles.AVRO_MAGIC)) {
      ContainerFiles.digestAvro(in, records);
    } else if (!addLines(in, records)) {
      doubt = name + " is not text, a SequenceFile or Avro, and its bytes differ";
    }
  }

  /** Returns whether the bytes were text, which has no zero among them. */
  private static boolean addLines(InputStream in, RecordDigest lines) throws IOException {
    byte[] block = new byte[BLOCK_BYTES];
    boolean text = true;
    boolean withinLine = false;
    for (int count; (count = in.readNBytes(block, 0, BLOCK_BYTES)) > 0; ) {
      int start = 0;
      for (int index = 0; index < count; index++) {
        text &= block[index] != 0;
        if (block[index] == '\n') {
          lines.write(block, start, index - start);
          lines.endRecord();
          start = index + 1;
        }
      }
      lines.write(block, start, count - start);
      withinLine = start < count;
    }
    if (withinLine) {
      lines.endRecord();
    }
    return text;
  }

  private void addTeraRecords(InputStream in) throws IOException {
    byte[] block = new byte[BLOCK_BYTES];
    for (int count; (count = in.readNBytes(block, 0, BLOCK_BYTES)) > 0; ) {
      for (int start = 0; start < count; start += TeraBatchReader.RECORD_BYTES) {
        fixedOrder.write(block, start, Math.min(TeraBatchReader.KEY_BYTES, count - start));
        fixedOrder.endRecord();
        records.write(block, start, Math.min(TeraBatchReader.RECORD_BYTES, count - start));
        records.endRecord();
      }
    }
  }

  Agreement compareTo(Dataset baseline) {
    if (!fixedOrder.hasSameSequenceAs(baseline.fixedOrder)) {
      return Agreement.different(difference(fixedOrder, baseline.fixedOrder));
    }
    if (records.hasSameSequenceAs(baseline.records)) {
      return Agreement.EQUAL;
    }
    String anyDoubt = doubt == null ? baseline.doubt : doubt;
    if (anyDoubt != null) {
      return Agreement.unknown(anyDoubt);
    }
    return records.hasSameRecordsAs(baseline.records)
        ? Agreement.REORDERED
        : Agreement.different(difference(records, baseline.records));
  }

  private String difference(RecordDigest own, RecordDigest baseline) {
    if (own.records() != baseline.records()) {
      return String.format(
          Locale.ROOT, "%s has %,d records, not %,d", name, own.records(), baseline.records());
    }
    return own.hasSameRecordsAs(baseline)
        ? name + " is sorted in another order"
        : name + " has as many records, but not the same";
  }
}
