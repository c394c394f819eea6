package io.github.vmpowersort.internal.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WriteBehindTest {
  private static final int PAGE_BYTES = 256;
  private static final int PAGES = 40;
  private static final int CAPACITY = PAGES * (PAGE_BYTES + PageStore.OVERHEAD_BYTES);

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 6, 8})
  void pagesThatQueueForAFileBeingCreatedLeaveRoomForTheNextGroup(int groupPages)
      throws IOException {
    PageStore store = new PageStore(CAPACITY, PAGE_BYTES, PAGES);
    AtomicInteger written = new AtomicInteger();
    Thread merging = Thread.currentThread();
    try (Worker writer = new Worker(Thread::new)) {
      writer.start(
          () -> {
            while (merging.getState() != Thread.State.WAITING) {
              Thread.yield();
            }
          });
      WriteBehind outlet =
          new WriteBehind(page -> written.incrementAndGet(), writer, store, groupPages);
      for (int i = 0; i < 3 * PAGES; i++) {
        outlet.accept(store.take());
      }
      outlet.flush();
    }
    assertThat(written).hasValue(3 * PAGES);
    assertThat(store.peakBytes()).isEqualTo(CAPACITY);
    assertThat(store.pagesInUse()).isZero();
  }
}
