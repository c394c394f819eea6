package io.github.vmpowersort.tez;

import io.github.vmpowersort.ExternalSorter;
import io.github.vmpowersort.SortReport;
import io.github.vmpowersort.SortedRecords;
import io.github.vmpowersort.hadoop.KeyOrders;
import io.github.vmpowersort.hadoop.io.IFileWriter;
import io.github.vmpowersort.hadoop.io.IndexedOutput;
import io.github.vmpowersort.hadoop.io.RecordCheck;
import io.github.vmpowersort.hadoop.io.RecordSerializer;
import io.github.vmpowersort.hadoop.io.SpillCodec;
import io.github.vmpowersort.hadoop.io.TaskFiles;
import io.github.vmpowersort.hadoop.io.TaskThreads;
import io.github.vmpowersort.spi.SortListener;
import io.github.vmpowersort.spi.SpillDirectory;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.CodecPool;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.tez.common.TezCommonUtils;
import org.apache.tez.dag.api.TezConfiguration;
import org.apache.tez.runtime.api.Event;
import org.apache.tez.runtime.api.OutputContext;
import org.apache.tez.runtime.library.api.TezRuntimeConfiguration;
import org.apache.tez.runtime.library.common.shuffle.ShuffleUtils;
import org.apache.tez.runtime.library.common.sort.impl.TezSpillRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sort of one task's output on one edge, from its first record to its files and events. The
 * superclass brings the edge's partitioner, comparator, combiner, codec and file names.
 *
 * <p>Until its first record it holds no thread and no file, so a failed constructor leaks none.
 */
final class EdgeSorter extends org.apache.tez.runtime.library.common.sort.impl.ExternalSorter {
  private static final Logger LOG = LoggerFactory.getLogger(PowersortOutput.class);

  /** Spills of up to this many buffers may stay uncompressed. More would leave the page cache. */
  private static final int PLAIN_SPILL_BUFFERS = 8;

  /** Enough for a header, an end marker, a checksum and a codec's framing. */
  private static final int SEGMENT_OVERHEAD_BYTES = 150;

  /** Tez's sorters round their memory down to whole megabytes. */
  private final long memoryBytes = availableMemoryMb << 20;

  private final Class<Object> keyClass = erased(serializationContext.getKeyClass());
  private final Class<Object> valueClass = erased(serializationContext.getValueClass());
  private final RecordCheck recordCheck = new RecordCheck(keyClass, valueClass, partitions);
  private final TaskFiles files = TaskFiles.of(rfs);
  private final TezSpillRecord index = new TezSpillRecord(partitions);
  private final OutputCounters counters;
  private final @Nullable CompressionCodec usableCodec;
  private final @Nullable SpillCodec spillCodec;
  private final @Nullable EdgeCombiner edgeCombiner;
  private final ExternalSorter engine;
  private final RecordSerializer<Object, Object> serializer;

  EdgeSorter(OutputContext context, Configuration conf, int partitions, long memory)
      throws IOException {
    super(context, conf, partitions, memory);
    counters = new OutputCounters(context);
    usableCodec = ifUsable(codec);
    spillCodec =
        usableCodec == null ? null : new SpillCodec(usableCodec, PLAIN_SPILL_BUFFERS * memoryBytes);
    int minSpills = conf.getInt(TezRuntimeConfiguration.TEZ_RUNTIME_COMBINE_MIN_SPILLS, 3);
    edgeCombiner =
        combiner == null
            ? null
            : new EdgeCombiner(
                this::runCombineProcessor, serializationContext, memoryOfTezsSorter(), minSpills);
    engine = newEngine();
    serializer = new RecordSerializer<>(conf, keyClass, valueClass, engine.stream(0));
  }

  @SuppressWarnings("unchecked") // Tez passes keys and values as objects, and write checks them.
  private static Class<Object> erased(Class<?> type) {
    return (Class<Object>) type;
  }

  /** If it allocates lazily, Tez's sorter starts with 32 MB, however little it was assigned. */
  private long memoryOfTezsSorter() {
    boolean lazy =
        conf.getBoolean(
            TezRuntimeConfiguration.TEZ_RUNTIME_PIPELINED_SORTER_LAZY_ALLOCATE_MEMORY,
            TezRuntimeConfiguration.TEZ_RUNTIME_PIPELINED_SORTER_LAZY_ALLOCATE_MEMORY_DEFAULT);
    return lazy ? Math.max(memoryBytes, 32 << 20) : memoryBytes;
  }

  /** As in Tez, a codec without a compressor leaves the output uncompressed. */
  private static @Nullable CompressionCodec ifUsable(@Nullable CompressionCodec codec) {
    Compressor probe = codec == null ? null : CodecPool.getCompressor(codec);
    CodecPool.returnCompressor(probe);
    return probe == null ? null : codec;
  }

  private ExternalSorter newEngine() throws IOException {
    SpillDirectory spills =
        (number, bytes) -> files.nameOf(mapOutputFile.getSpillFileForWrite(number, bytes));
    ExternalSorter.Builder builder =
        ExternalSorter.builder()
            .memory(memoryBytes)
            .maxOpenFiles(
                conf.getInt(
                    TezRuntimeConfiguration.TEZ_RUNTIME_IO_SORT_FACTOR,
                    TezRuntimeConfiguration.TEZ_RUNTIME_IO_SORT_FACTOR_DEFAULT))
            .partitions(partitions)
            .order(KeyOrders.of(conf, keyClass, comparator))
            .spillDirectory(spillCodec == null ? spills : spillCodec.watching(spills))
            .files(files)
            .listener(new Listener());
    if (spillCodec != null) {
      builder.codec(spillCodec);
    }
    // Tez's default sorter combines on the thread that writes, and never while the processor runs.
    // A combiner may rely on both, so a sort that has one gets no threads.
    if (edgeCombiner == null) {
      builder.threads(new TaskThreads());
    } else {
      builder.combiner(edgeCombiner);
    }
    return builder.build();
  }

  @Override
  public void write(Object key, Object value) throws IOException {
    collect(key, value, partitioner.getPartition(key, value, partitions));
  }

  /** A processor may write from several threads. */
  private synchronized void collect(Object key, Object value, int partition) throws IOException {
    recordCheck.check(key, value, partition);
    engine.stream(partition);
    int bytes = serializer.write(key, value);
    counters.addRecord(bytes);
    if (edgeCombiner != null) {
      edgeCombiner.addRecord(bytes);
    }
    outputContext.notifyProgress();
  }

  /** Writes the output and its index. Whatever happens, no spill and no thread outlasts it. */
  @Override
  public synchronized void flush() throws IOException {
    try (ExternalSorter sorting = engine) {
      counters.publishRecords();
      // This is how Tez tells an output that its task has been killed.
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("The task was stopped before its output was written");
      }
      writeFiles(sorting.finish());
    }
    SortReport report = engine.report();
    LOG.info("VM Powersort: {}: {}", outputContext.getInputOutputVertexNames(), report);
    counters.addSort(report);
  }

  private void writeFiles(SortedRecords records) throws IOException {
    // What a combiner will leave is not known, so like Tez's merge this then asks for no space.
    double share = edgeCombiner != null ? 0 : spillCodec == null ? 1 : spillCodec.storedShare();
    long space = (long) (records.bytes() * share);
    try (TezSegments segments =
            new TezSegments(
                () -> createFiles(space), index, usableCodec != null, sendEmptyPartitionDetails);
        IFileWriter writer = new IFileWriter(segments, usableCodec)) {
      records.drainTo(new RepeatedKeys(writer));
      writer.endBefore(partitions);
      counters.addFile(index, segments.finish(rfs.getConf()));
    }
  }

  private IndexedOutput createFiles(long recordBytes) throws IOException {
    long dataBytes = recordBytes + (long) partitions * SEGMENT_OVERHEAD_BYTES;
    long indexBytes = (long) partitions * IndexedOutput.INDEX_ENTRY_BYTES;
    return new IndexedOutput(
        files,
        mapOutputFile.getOutputFileForWrite(dataBytes),
        mapOutputFile.getOutputIndexFileForWrite(indexBytes),
        memoryBytes);
  }

  /** Returns the events that tell the next vertex of a flushed output. */
  @Override
  public List<Event> close() throws IOException {
    List<Event> events = new ArrayList<>(super.close());
    if (reportPartitionStats()) {
      for (int partition = 0; partition < partitions; partition++) {
        partitionStats[partition] = index.getIndex(partition).getRawLength();
      }
    }
    Deflater deflater = TezCommonUtils.newBestCompressionDeflater();
    try {
      ShuffleUtils.generateEventOnSpill(
          events,
          /* finalMergeEnabled= */ true,
          /* isLastEvent= */ true,
          outputContext,
          /* spillId= */ 0,
          index,
          partitions,
          sendEmptyPartitionDetails,
          outputContext.getUniqueIdentifier(),
          partitionStats,
          reportDetailedPartitionStats(),
          conf.get(
              TezConfiguration.TEZ_AM_SHUFFLE_AUXILIARY_SERVICE_ID,
              TezConfiguration.TEZ_AM_SHUFFLE_AUXILIARY_SERVICE_ID_DEFAULT),
          deflater);
    } finally {
      deflater.end();
    }
    return events;
  }

  /** Keeps Tez from taking a long merge for a task that hangs. */
  private final class Listener implements SortListener {
    @Override
    public void progressed() {
      outputContext.notifyProgress();
    }

    @Override
    public void fellBack(String message) {
      LOG.warn("VM Powersort: {}: {}", outputContext.getInputOutputVertexNames(), message);
    }
  }
}
