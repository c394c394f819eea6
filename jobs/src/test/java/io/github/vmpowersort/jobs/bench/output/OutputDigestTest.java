package io.github.vmpowersort.jobs.bench.output;

import static io.github.vmpowersort.jobs.bench.output.Agreement.Level.DIFFERENT;
import static io.github.vmpowersort.jobs.bench.output.Agreement.Level.EQUAL;
import static io.github.vmpowersort.jobs.bench.output.Agreement.Level.REORDERED;
import static io.github.vmpowersort.jobs.bench.output.Agreement.Level.UNKNOWN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.SequenceFile.CompressionType;
import org.apache.hadoop.io.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutputDigestTest {
  private static final Configuration SETTINGS = new Configuration();

  enum Format {
    TEXT,
    GZIP,
    SEQUENCE_PLAIN,
    SEQUENCE_RECORD,
    SEQUENCE_BLOCK,
    AVRO
  }

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void agreesWithComparingTheRecordsThemselves(Format format) throws IOException {
    Random random = new Random(7);
    for (int trial = 0; trial < 12; trial++) {
      List<String> one = new ArrayList<>();
      for (int count = 2 + random.nextInt(20); count > 0; count--) {
        // Some records are longer than a block of the reader.
        one.add(random.nextInt(5) + "x".repeat(random.nextInt(15) == 0 ? 150_000 : 1));
      }
      List<String> other = new ArrayList<>(one);
      switch (trial % 4) {
        case 1 -> Collections.shuffle(other, random);
        case 2 -> other.set(0, "changed");
        case 3 -> other.add(other.get(0));
        default -> {}
      }
      boolean sameRecords = one.stream().sorted().toList().equals(other.stream().sorted().toList());

      Agreement agreement = parts(format, one, random).compareTo(parts(format, other, random));

      assertThat(agreement.level())
          .isEqualTo(one.equals(other) ? EQUAL : sameRecords ? REORDERED : DIFFERENT);
    }
  }

  @Test
  void sequenceFileIsReadWithoutTheClassesOfItsRecords() throws IOException {
    Path file = directory.resolve("file");
    writeSequenceFile(file, CompressionType.NONE, List.of("a", "b"));
    String one = Files.readString(file, ISO_8859_1).replace("io.Text", "io.Mine");
    writeSequenceFile(file, CompressionType.NONE, List.of("b", "a"));
    String other = Files.readString(file, ISO_8859_1).replace("io.Text", "io.Mine");

    assertThat(files("data", one).compareTo(files("data", other)).level()).isEqualTo(REORDERED);
  }

  @Test
  void recordThatMovesToAnotherOutputIsADifference() throws IOException {
    OutputDigest one = files("good-r-00000", "a\n", "bad-r-00000", "b\n");

    assertThat(files("good-r-00000", "b\n", "bad-r-00000", "a\n").compareTo(one))
        .hasToString("different: {out}/bad-r-* has as many records, but not the same");
    assertThat(files("good-r-00000", "a\n", "step/bad-r-00000", "b\n").compareTo(one))
        .hasToString("different: {out}/bad-r-* is missing");
  }

  @Test
  void markersAndMapFileIndexesDoNotCount() throws IOException {
    OutputDigest one = files("part-r-00000/data", "a", "part-r-00000/index", "1", "_SUCCESS", "1");
    OutputDigest other = files("part-r-00000/data", "a", "part-r-00000/index", "2", ".log", "2");

    assertThat(one.compareTo(other).level()).isEqualTo(EQUAL);
  }

  @Test
  void saysSoWhereItCannotTell() throws IOException {
    OutputDigest binary = files("part-00000", "PAR1\0a\nb\n");

    assertThat(files("part-00000", "PAR1\0a\nb\n").compareTo(binary).level()).isEqualTo(EQUAL);
    assertThat(files("part-00000", "PAR1\0b\na\n").compareTo(binary))
        .hasToString(
            "cannot tell: {out}/part-* is not text, a SequenceFile or Avro, and its bytes differ");
    assertThat(files().compareTo(files())).hasToString("cannot tell: nothing was written to {out}");
    assertThat(files("a.gz", "damaged").compareTo(files("a.gz", "damaged")).level())
        .isEqualTo(UNKNOWN);
  }

  @Test
  void teraRecordsMayTradePlacesOnlyUnderEqualKeys() throws IOException {
    assertThat(tera("ay", "ax").compareTo(tera("ax", "ay")).level()).isEqualTo(REORDERED);
    assertThat(tera("by", "ax").compareTo(tera("ax", "by")).level()).isEqualTo(DIFFERENT);
    assertThat(tera("ay", "bx").compareTo(tera("ax", "by")).level()).isEqualTo(DIFFERENT);
  }

  /** Each record is given as the letter of its key and that of its value. */
  private OutputDigest tera(String... records) throws IOException {
    Path file = Files.createTempFile(directory, "tera", "");
    Files.writeString(
        file,
        Stream.of(records)
            .map(record -> record.substring(0, 1).repeat(10) + record.substring(1).repeat(90))
            .reduce("", String::concat));
    return digest(file, OutputKind.TERA_RECORDS);
  }

  private OutputDigest files(String... namesAndContents) throws IOException {
    Path output = Files.createTempDirectory(directory, "out");
    for (int index = 0; index < namesAndContents.length; index += 2) {
      Path file = output.resolve(namesAndContents[index]);
      Files.createDirectories(file.getParent());
      Files.writeString(file, namesAndContents[index + 1], ISO_8859_1);
    }
    return digest(output, OutputKind.ANY);
  }

  /** Cuts the records into two part files, anywhere. */
  private OutputDigest parts(Format format, List<String> records, Random random)
      throws IOException {
    Path output = Files.createTempDirectory(directory, "out");
    int cut = random.nextInt(records.size());
    write(format, output.resolve("part-r-00000"), records.subList(0, cut));
    write(format, output.resolve("part-r-00001"), records.subList(cut, records.size()));
    return digest(output, OutputKind.ANY);
  }

  private static OutputDigest digest(Path output, OutputKind kind) throws IOException {
    return new OutputDigest(new org.apache.hadoop.fs.Path(output.toUri()), kind, SETTINGS);
  }

  private static void write(Format format, Path file, List<String> records) throws IOException {
    switch (format) {
      case TEXT -> Files.write(file, records);
      case GZIP -> {
        try (OutputStream out =
            new GZIPOutputStream(Files.newOutputStream(Path.of(file + ".gz")))) {
          for (String record : records) {
            out.write((record + "\n").getBytes(ISO_8859_1));
          }
        }
      }
      case SEQUENCE_PLAIN -> writeSequenceFile(file, CompressionType.NONE, records);
      case SEQUENCE_RECORD -> writeSequenceFile(file, CompressionType.RECORD, records);
      case SEQUENCE_BLOCK -> writeSequenceFile(file, CompressionType.BLOCK, records);
      default -> writeAvro(file, records);
    }
  }

  private static void writeSequenceFile(Path file, CompressionType type, List<String> records)
      throws IOException {
    try (FSDataOutputStream out = new FSDataOutputStream(Files.newOutputStream(file), null);
        SequenceFile.Writer writer =
            SequenceFile.createWriter(
                SETTINGS,
                SequenceFile.Writer.stream(out),
                SequenceFile.Writer.keyClass(Text.class),
                SequenceFile.Writer.valueClass(Text.class),
                SequenceFile.Writer.compression(type))) {
      for (String record : records) {
        writer.append(new Text(record.substring(0, 1)), new Text(record.substring(1)));
      }
    }
  }

  private static void writeAvro(Path file, List<String> records) throws IOException {
    try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>())) {
      writer.setCodec(CodecFactory.deflateCodec(1));
      writer.create(Schema.create(Schema.Type.STRING), file.toFile());
      for (String record : records) {
        writer.append(record);
      }
    }
  }
}
