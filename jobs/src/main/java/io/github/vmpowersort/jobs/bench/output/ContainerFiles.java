package io.github.vmpowersort.jobs.bench.output;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.serializer.Serialization;

/** Reads formats whose files never have equal bytes, because each has a random sync marker. */
final class ContainerFiles {
  static final String SEQUENCE_FILE_MAGIC = "SEQ\6";
  static final String AVRO_MAGIC = "Obj\1";

  private ContainerFiles() {}

  static void digestSequenceFile(
      FileSystem fileSystem, FileStatus file, Configuration settings, RecordDigest records)
      throws IOException {
    try (FSDataInputStream in = fileSystem.open(file.getPath());
        SequenceFile.Reader reader =
            new SequenceFile.Reader(
                new WithoutRecordClasses(settings),
                SequenceFile.Reader.stream(in),
                SequenceFile.Reader.length(file.getLen()))) {
      DataOutputStream out = new DataOutputStream(records);
      DataOutputBuffer key = new DataOutputBuffer();
      SequenceFile.ValueBytes value = reader.createValueBytes();
      while (reader.nextRaw(key.reset(), value) >= 0) {
        out.writeInt(key.getLength());
        key.writeTo(out);
        value.writeUncompressedBytes(out);
        records.endRecord();
      }
    }
  }

  static void digestAvro(InputStream in, RecordDigest records) throws IOException {
    try (DataFileStream<Object> reader = new DataFileStream<>(in, new GenericDatumReader<>())) {
      GenericDatumWriter<Object> writer = new GenericDatumWriter<>(reader.getSchema());
      Encoder encoder = EncoderFactory.get().directBinaryEncoder(records, null);
      while (reader.hasNext()) {
        writer.write(reader.next(), encoder);
        records.endRecord();
      }
    }
  }

  /**
   * Hadoop's reader loads the classes of keys and values even to read their raw bytes. Those may be
   * in the user's jar alone, so it is given a stand-in, which it never uses.
   */
  private static final class WithoutRecordClasses extends Configuration {
    WithoutRecordClasses(Configuration settings) {
      super(settings);
    }

    @Override
    public Class<?> getClassByName(String name) {
      Class<?> type = getClassByNameOrNull(name);
      boolean needed =
          type != null
              && (CompressionCodec.class.isAssignableFrom(type)
                  || Serialization.class.isAssignableFrom(type));
      return needed ? type : BytesWritable.class;
    }
  }
}
