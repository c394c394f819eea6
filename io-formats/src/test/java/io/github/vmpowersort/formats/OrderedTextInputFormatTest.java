package io.github.vmpowersort.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderedTextInputFormatTest {
  private static final String LIMIT = "vmpowersort.input.line.maxbytes";
  private static final String TEXT = "na\u00efve\n\n\uD83D\uDC0B\ttab\r\n\r\nmac\r\rBZh9\n\rlast";

  @TempDir Path directory;

  private static List<String> lines(Job job, Charset charset) throws Exception {
    return Inputs.read(
        new OrderedTextInputFormat(), job, (offset, line) -> new String(line.copyBytes(), charset));
  }

  private Path write(String name, byte[] content) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    return Files.write(directory.resolve(name), content);
  }

  private Path write(String name, String content) throws IOException {
    return write(name, content.getBytes(UTF_8));
  }

  /** Compresses each half as a member of its own. */
  private static byte[] compress(String kind, byte[] content) throws Exception {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    int[] cuts = {0, content.length / 2, content.length};
    for (int member = 0; member < 2; member++) {
      try (OutputStream stream =
          new CompressorStreamFactory()
              .createCompressorOutputStream(kind.replace("bz2", "bzip2"), file)) {
        stream.write(content, cuts[member], cuts[member + 1] - cuts[member]);
      }
    }
    return file.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsMarkedTextAtEverySplitSize(String encoding) throws Exception {
    for (String ending : List.of("", "\n", "\r", "\r\n")) {
      Path file = write("text", ("\uFEFF" + TEXT + ending).getBytes(encoding));
      for (int splitBytes = 1; splitBytes < 20; splitBytes++) {
        assertThat(lines(Inputs.job(splitBytes, file), UTF_8)).isEqualTo(TEXT.lines().toList());
      }
    }
  }

  @Test
  void passesAnyBytesAcrossSplitsAndBufferRefills() throws Exception {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      byte[] content = new byte[random.nextInt(400_000)];
      random.nextBytes(content);
      int lineLength = new int[] {2, 60, 5_000, 150_000}[round % 4];
      for (int i = 0; i < content.length; i++) {
        boolean breaks = random.nextInt(lineLength) == 0;
        boolean isBreak = content[i] == '\n' || content[i] == '\r';
        content[i] = (byte) (breaks ? "\r\n".charAt(i % 3 % 2) : isBreak ? 11 : content[i]);
      }
      Job job = Inputs.job(10_000 + random.nextInt(200_000), write("bytes", content));
      assertThat(lines(job, ISO_8859_1))
          .isEqualTo(new String(content, ISO_8859_1).lines().toList());
    }
  }

  @Test
  void keepsCrLfWholeAtTheEndOfTheBuffer() throws Exception {
    for (int length = 65_530; length < 65_540; length++) {
      String line = "x".repeat(length);
      Path file = write("text", line + "\r\n" + line + "\r");
      assertThat(lines(Inputs.job(1 << 20, file), UTF_8)).containsExactly(line, line);
      assertThat(lines(Inputs.job(length + 1, file), UTF_8)).containsExactly(line, line);
    }
  }

  @Test
  void keepsSurrogatePairsWholeInLongUtf16() throws Exception {
    String line = "a" + "\uD83D\uDC0B".repeat(50_000);
    Path file = write("text", ("\uFEFF" + line).getBytes(UTF_16LE));
    assertThat(lines(Inputs.job(999, file), UTF_8)).containsExactly(line);
  }

  @Test
  void givesOffsetsAsKeys() throws Exception {
    Job job = Inputs.job(4, write("text", "\uFEFFab\r\nc\n\nd"));
    assertThat(Inputs.read(new OrderedTextInputFormat(), job, (offset, line) -> offset.get()))
        .containsExactly(0L, 7L, 9L, 10L);
  }

  @Test
  void findsNoLinesInEmptyFiles() throws Exception {
    Job job = Inputs.job(1, write("a", ""), write("b", "\uFEFF"), write("c.gz", ""));
    assertThat(lines(job, UTF_8)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2", "lz4-framed", "snappy-framed"})
  void readsEveryMemberWhateverTheName(String kind) throws Exception {
    for (Charset charset : List.of(UTF_8, UTF_16LE)) {
      byte[] content = compress(kind, ("\uFEFF" + TEXT).getBytes(charset));
      for (String name : List.of("text." + kind, "text")) {
        assertThat(lines(Inputs.job(7, write(name, content)), UTF_8))
            .isEqualTo(TEXT.lines().toList());
      }
    }
  }

  @Test
  void readsHadoopsOtherCodecsByExtension() throws Exception {
    Path file = directory.resolve("text.deflate");
    try (OutputStream stream = new DeflaterOutputStream(Files.newOutputStream(file))) {
      stream.write(TEXT.getBytes(UTF_8));
    }
    assertThat(lines(Inputs.job(7, file), UTF_8)).isEqualTo(TEXT.lines().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2"})
  void refusesACompressedFileThatWasCutOff(String kind) throws Exception {
    byte[] content = compress(kind, TEXT.repeat(50).getBytes(UTF_8));
    for (int missing : new int[] {1, 5, 20, content.length * 3 / 4, content.length - 1}) {
      Path file = write("cut." + kind, Arrays.copyOf(content, content.length - missing));
      assertThatThrownBy(() -> lines(Inputs.job(1 << 20, file), UTF_8))
          .hasMessageStartingWith("cannot read " + file);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2"})
  void passesOverZerosAtTheEndButNotOverOtherBytes(String kind) throws Exception {
    byte[] content = compress(kind, TEXT.getBytes(UTF_8));
    byte[] padded = Arrays.copyOf(content, content.length + 100_000);
    assertThat(lines(Inputs.job(99, write("text", padded)), UTF_8))
        .isEqualTo(TEXT.lines().toList());
    padded[padded.length - 1] = 'x';
    assertThatThrownBy(() -> lines(Inputs.job(99, write("text", padded)), UTF_8))
        .hasMessageContaining("damaged");
  }

  @Test
  void namesTheFormatsThatItCannotRead() throws Exception {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream archive = new ZipOutputStream(zip)) {
      archive.putNextEntry(new ZipEntry("text"));
    }
    byte[] tar = new byte[1024];
    new TarArchiveEntry("text").writeEntryHeader(tar);
    Map<String, byte[]> files =
        Map.of(
            "zip", zip.toByteArray(),
            "tar", compress("gz", tar),
            "xz", HexFormat.of().parseHex("fd377a585a000004e6d6b446"),
            "zstd", HexFormat.of().parseHex("28b52ffd0458110000610a"));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Job job = Inputs.job(99, write("data", file.getValue()));
      assertThatThrownBy(() -> lines(job, UTF_8)).hasMessageContaining(" " + file.getKey());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x^2 + y^2", "BZh9 is a word", "PK", "070701"})
  void readsTextThatBeginsLikeASignature(String text) throws Exception {
    assertThat(lines(Inputs.job(99, write("text", text)), UTF_8)).containsExactly(text);
  }

  @Test
  void refusesMalformedUtf16() throws Exception {
    Path file = write("text", new byte[] {(byte) 0xFF, (byte) 0xFE, 'a', 0, 'b'});
    assertThatThrownBy(() -> lines(Inputs.job(99, file), UTF_8))
        .hasMessageContainingAll(file.toString(), "not valid UTF-16LE");
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 65_535, 200_000})
  void refusesOnlyLinesOverTheLimit(int limit) throws Exception {
    String longest = "x".repeat(limit);
    Job job = Inputs.job(limit / 2, write("text", "ab\n" + longest + "\r\nc"));
    job.getConfiguration().setInt(LIMIT, limit);
    assertThat(lines(job, UTF_8)).containsExactly("ab", longest, "c");
    job.getConfiguration().setInt(LIMIT, limit - 1);
    assertThatThrownBy(() -> lines(job, UTF_8))
        .hasMessageContainingAll(directory.resolve("text").toString(), "offset 3", LIMIT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "1g", "many"})
  void refusesABadLimit(String limit) throws Exception {
    Job job = Inputs.job(99, write("text", "a"));
    job.getConfiguration().set(LIMIT, limit);
    assertThatThrownBy(() -> lines(job, UTF_8)).hasMessageContainingAll(LIMIT, limit);
  }

  @Test
  void numbersMapsInInputOrderAndGivesTasksTrueLengths() throws Exception {
    Path small = write("z", "1\n");
    Path large = write("a", "2\n".repeat(52));
    Job job = Inputs.job(50, small, large, small);
    assertThat(Inputs.maps(new OrderedTextInputFormat(), job))
        .extracting(FileSplit::getLength)
        .containsExactly(2L, 50L, 54L, 2L);
  }

  @Test
  void listsDirectoriesAndPatternsByNameAndTakesOtherNamesLiterally() throws Exception {
    for (String name : List.of("d/b", "d/c", "d/a", "d/_SUCCESS", "d/.hidden", "_x", "y[1],2")) {
      write(name, name);
    }
    Path[] inputs =
        List.of("y[1],2", "d", "_x", "d/{c,a}").stream()
            .map(directory::resolve)
            .toArray(Path[]::new);
    assertThat(lines(Inputs.job(99, inputs), UTF_8))
        .containsExactly("y[1],2", "d/a", "d/b", "d/c", "_x", "d/a", "d/c");
  }

  @Test
  void entersSubdirectoriesOnlyWhenAsked() throws Exception {
    write("a/deep", "1");
    write("b", "2");
    Job job = Inputs.job(99, directory);
    assertThatThrownBy(() -> lines(job, UTF_8))
        .hasMessageContaining(FileInputFormat.INPUT_DIR_RECURSIVE);
    FileInputFormat.setInputDirRecursive(job, true);
    assertThat(lines(job, UTF_8)).containsExactly("1", "2");
  }
}
