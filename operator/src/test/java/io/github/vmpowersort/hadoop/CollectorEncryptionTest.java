package io.github.vmpowersort.hadoop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivilegedExceptionAction;
import java.util.Random;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Encrypted spills in pieces, on Hadoop's own local file system. */
class CollectorEncryptionTest {
  /** With more spills than open files, a merge opens each again and again, at any position. */
  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void piecesAreEncryptedAndReadBack(boolean sorted, boolean compressed) throws Exception {
    Credentials credentials = new Credentials();
    TokenCache.setEncryptedSpillKey(new byte[16], credentials);
    UserGroupInformation user = UserGroupInformation.createRemoteUser("mapper");
    user.addCredentials(credentials);
    PrivilegedExceptionAction<Boolean> map =
        () -> {
          sort(sorted, compressed);
          return true;
        };
    user.doAs(map);
  }

  private static void sort(boolean sorted, boolean compressed) throws Exception {
    try (MapRig rig = new MapRig(LongWritable.class, Text.class, 7)) {
      rig.job.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, true);
      rig.job.setCompressMapOutput(compressed);
      rig.job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
      rig.start();
      Random random = new Random(1);
      for (int i = 0; i < 25_000; i++) {
        long key = sorted ? i : random.nextInt(1000);
        rig.emit(new LongWritable(key), new Text(i + "secret".repeat(30)), random.nextInt(7));
      }
      assertThat(rig.files()).contains("spill0.out.1", "spill4.out.1");
      for (Path piece : rig.paths()) {
        assertThat(Files.readString(piece, ISO_8859_1).contains("secret")).isFalse();
      }
      rig.assertStablySorted();
    }
  }
}
