package io.github.vmpowersort.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class PageStoreTest {
  private static final int PAGE_BYTES = 256;
  private static final int UNIT_PAGES = 4;
  private static final int UNIT_BYTES = UNIT_PAGES * (PAGE_BYTES + PageStore.OVERHEAD_BYTES);
  private static final int UNITS = 21;
  private static final int CAPACITY = UNITS * UNIT_BYTES;

  private record Marked(Page page, int length, byte mark) {
    static Marked of(Page page, int length, int mark) {
      Arrays.fill(page.bytes, page.from, page.from + length, (byte) mark);
      return new Marked(page, length, (byte) mark);
    }

    void checkAndGive(PageStore store) {
      byte[] expected = new byte[length];
      Arrays.fill(expected, mark);
      assertThat(Arrays.copyOfRange(page.bytes, page.from, page.from + length)).isEqualTo(expected);
      store.give(page);
    }
  }

  @Property(tries = 200, seed = "20261222", shrinking = ShrinkingMode.OFF)
  void whatWasGrantedFitsAndSharesNoByte(@ForAll long seed) {
    Random random = new Random(seed);
    PageStore store = new PageStore(CAPACITY, PAGE_BYTES, UNIT_PAGES);
    List<Marked> held = new ArrayList<>();
    int firstSpanAt = random.nextInt(60);
    for (int step = 0; step < 100; step++) {
      int pages = random.nextInt(10);
      int span = step >= firstSpanAt && random.nextBoolean() ? 1 + random.nextInt(CAPACITY) : 0;
      if (store.makeRoom(pages, span == 0 ? 0 : span + PageStore.OVERHEAD_BYTES)) {
        for (int i = 0; i < pages; i++) {
          held.add(Marked.of(store.take(), PAGE_BYTES, random.nextInt()));
        }
        if (span > 0) {
          held.add(Marked.of(store.takeSpan(span), span, random.nextInt()));
        }
      } else {
        for (int kept = Math.max(0, random.nextInt(20) - 10); held.size() > kept; ) {
          held.remove(random.nextInt(held.size())).checkAndGive(store);
        }
      }
      assertThat(store.pagesInUse()).isEqualTo(held.size());
      assertThat(store.peakBytes()).isLessThanOrEqualTo(CAPACITY);
    }
    held.forEach(marked -> marked.checkAndGive(store));
  }

  @Property(tries = 200, seed = "20261225", shrinking = ShrinkingMode.OFF)
  void spansAndThePagesAfterThemFitTheRoomAskedFor(@ForAll long seed) {
    Random random = new Random(seed);
    int[] sizes = random.ints(1 + random.nextInt(100), 1, CAPACITY / 10).toArray();
    long needed = Arrays.stream(sizes).map(size -> size + PageStore.OVERHEAD_BYTES).sum();
    long capacity = SpanSizes.roomFor(needed) + UNIT_BYTES;
    PageStore store = new PageStore(capacity, PAGE_BYTES, UNIT_PAGES);
    for (int size : sizes) {
      assertThat(store.takeSpan(size).bytes.length).isGreaterThanOrEqualTo(size);
    }
    assertThat(take(store, UNIT_PAGES)).noneMatch(page -> page.number == Page.SPAN);
    assertThat(store.peakBytes()).isLessThanOrEqualTo(capacity);
  }

  @Test
  void aSpansArrayServesOneLaterSpanOfAboutItsSize() {
    PageStore store = new PageStore(CAPACITY, PAGE_BYTES, UNIT_PAGES);
    Page first = store.takeSpan(1500);
    store.give(first);
    assertThat(store.takeSpan(1480).bytes).isSameAs(first.bytes);
    assertThat(store.takeSpan(1480).bytes).isNotSameAs(first.bytes);
  }

  @Test
  void aSpanIsNotRoundedUpPastTheCapacity() {
    PageStore store = new PageStore(CAPACITY, PAGE_BYTES, UNIT_PAGES);
    int large = CAPACITY - 1500 - 2 * PageStore.OVERHEAD_BYTES;
    assertThat(store.takeSpan(large).bytes).hasSize(large);
    assertThat(store.takeSpan(1500).bytes).hasSize(1500);
    assertThat(store.peakBytes()).isEqualTo(CAPACITY);
  }

  @Test
  void allOfItsPagesLieInFewArrays() {
    PageStore store = new PageStore(CAPACITY, PAGE_BYTES, UNIT_PAGES);
    List<Page> pages = take(store, store.pageCapacity());
    assertThat(pages.stream().map(page -> page.bytes).distinct().count()).isEqualTo(8);
    assertThat(store.hadSpans()).isFalse();
    assertThat(store.makeRoom(1, 0)).isFalse();
  }

  @Test
  void onceEmptiedForASpanOnePageHoldsBackOnlyOneUnit() {
    PageStore store = new PageStore(CAPACITY, PAGE_BYTES, UNIT_PAGES);
    List<Page> pages = take(store, 16 * UNIT_PAGES);
    int allButOneUnit = CAPACITY - UNIT_BYTES;
    assertThat(store.makeRoom(0, allButOneUnit)).isFalse();
    pages.forEach(store::give);
    store.take();
    assertThat(store.makeRoom(0, allButOneUnit)).isTrue();
  }

  @Test
  void eachArrayOfARetiredStoreGoesToOneLaterStore() {
    PageStore first = new PageStore(CAPACITY, PAGE_BYTES, UNIT_PAGES);
    List<Page> pages = take(first, first.pageCapacity());
    pages.forEach(first::give);
    first.retire();
    first.retire();

    assertThat(arraysOfANewStore()).isEqualTo(arraysOf(pages));
    assertThat(Collections.disjoint(arraysOfANewStore(), arraysOf(pages))).isTrue();
    assertThat(arraysOf(pages).contains(first.take().bytes)).isFalse();
  }

  @Test
  void aStoreWithAPageOutKeepsAllItsArrays() {
    PageStore first = new PageStore(CAPACITY, PAGE_BYTES, UNIT_PAGES);
    List<Page> pages = take(first, first.pageCapacity());
    pages.stream().skip(1).forEach(first::give);
    first.retire();
    assertThat(Collections.disjoint(arraysOfANewStore(), arraysOf(pages))).isTrue();
  }

  private static Set<byte[]> arraysOfANewStore() {
    PageStore store = new PageStore(CAPACITY, PAGE_BYTES, UNIT_PAGES);
    return arraysOf(take(store, store.pageCapacity()));
  }

  /** Arrays are equal only to themselves. */
  private static Set<byte[]> arraysOf(List<Page> pages) {
    return pages.stream().map(page -> page.bytes).collect(Collectors.toSet());
  }

  private static List<Page> take(PageStore store, int count) {
    List<Page> pages = new ArrayList<>();
    while (pages.size() < count) {
      pages.add(store.take());
    }
    return pages;
  }
}
