package io.github.vmpowersort.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Whatever is reserved fits the capacity, and no two pages share a byte. */
class PageAllocatorTest {
  @Property(tries = 100, seed = "20261221", shrinking = ShrinkingMode.OFF)
  void whatWasReservedFitsAndSharesNoByte(@ForAll long seed) {
    Random random = new Random(seed);
    int pageBytes = 256 << random.nextInt(6);
    long capacity = (long) pageBytes * (60 + random.nextInt(300));
    PageAllocator allocator = new PageAllocator(capacity, pageBytes);
    List<Page> held = new ArrayList<>();
    Map<Page, Byte> marks = new HashMap<>();

    for (int step = 0; step < 200; step++) {
      int count = 1 + random.nextInt(40);
      if (random.nextInt(20) == 0) {
        allocator.trySetAside(random.nextInt((int) capacity), 0);
      } else if (random.nextInt(3) > 0 && allocator.reserveMore(count)) {
        for (int i = 0; i < count; i++) {
          Page page = allocator.take();
          assertThat(page.limit - page.to).isEqualTo(pageBytes);
          marks.put(page, (byte) random.nextInt());
          Arrays.fill(page.bytes, page.from, page.limit, marks.get(page));
          held.add(page);
        }
      } else {
        for (int i = 0; i < count && !held.isEmpty(); i++) {
          Page page = held.remove(random.nextInt(held.size()));
          byte mark = marks.remove(page);
          assertThat(new byte[] {page.bytes[page.from], page.bytes[page.limit - 1]})
              .containsOnly(mark);
          allocator.release(page);
        }
      }
      assertThat(allocator.pagesInUse()).isEqualTo(held.size());
      assertThat(allocator.heldBytes()).isLessThanOrEqualTo(capacity);
    }
  }

  @Test
  void nearlyAllOfTheCapacityIsPagesInFewArrays() {
    PageAllocator allocator = new PageAllocator(20 << 20, 1 << 16);
    Set<byte[]> arrays = new HashSet<>();

    while (allocator.reserveMore(1)) {
      arrays.add(allocator.take().bytes);
    }

    assertThat(allocator.pagesInUse()).isBetween(288L, 320L);
    assertThat(arrays).hasSizeLessThan(16);
    assertThat(arrays.stream().mapToLong(array -> Heap.costOf(array.length)).sum())
        .isLessThanOrEqualTo(20 << 20);
  }

  @Test
  void aPagePastTheCapacityIsGivenAndShowsInThePeak() {
    PageAllocator allocator = new PageAllocator(1 << 20, 1 << 12);
    allocator.reserve(Long.MAX_VALUE);

    while (allocator.pagesInUse() < 300) {
      allocator.take();
    }

    assertThat(allocator.peakBytes()).isGreaterThan(300 << 12);
  }

  @Test
  void aRetiredPageIsNeverHandedOutAgain() {
    PageAllocator allocator = new PageAllocator(1 << 20, 1 << 12);
    allocator.reserve(10);
    Page old = allocator.take();

    allocator.retireAll();
    allocator.release(old);

    assertThat(allocator.heldBytes()).isZero();
    assertThat(allocator.take().bytes).isNotSameAs(old.bytes);
  }
}
