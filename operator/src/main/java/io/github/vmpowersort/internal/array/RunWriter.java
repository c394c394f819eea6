package io.github.vmpowersort.internal.array;

/** Builds the output of a merge, and lists its pages. */
final class RunWriter<A> extends PageCursor<A> {
  private final Elements<A> elements;
  private final int[] list;
  private final RunReader<A> left;
  private final RunReader<A> right;
  private int nextSlot;

  RunWriter(
      Elements<A> elements, Pages<A> pages, int[] list, RunReader<A> left, RunReader<A> right) {
    super(pages);
    this.elements = elements;
    this.list = list;
    this.left = left;
    this.right = right;
  }

  void open(int firstSlot, int from, int to) {
    reset(from, to);
    nextSlot = firstSlot;
  }

  /** How many elements fit before the page ends: at least one, in a new page if need be. */
  int room() {
    if (at == end) {
      append(nextPage());
    }
    return end - at;
  }

  /**
   * Once the output reaches the page that the right run is in, it is written into that page: the
   * gap before the right run's cursor is just what the left run has left. Runs that are short
   * enough to lie in one page are thus merged within it.
   */
  private int nextPage() {
    if (right.at < right.end
        && position() >> pages.shift == right.position() >> pages.shift
        && pages.hasOneUser(right.page)) {
      pages.share(right.page);
      return right.page;
    }
    return pages.takeFor(left.page, right.page);
  }

  private void append(int next) {
    assert right.beyond == 0 || nextSlot < right.nextSlot() : "the output overtook the right run";
    list[nextSlot++] = next;
    enter(next);
  }

  /** Passes {@code count} elements on from an input, relinking whole pages where they line up. */
  void transfer(RunReader<A> input, int count) {
    while (count > 0 && input.ready()) {
      int length = Math.min(count, input.end - input.at);
      if (at == end && canRelink(input, length)) {
        pages.share(input.page);
        append(input.page);
      } else {
        length = Math.min(length, room());
        if (length == 1) {
          elements.move(input.array, input.at, array, at);
        } else if (page != input.page || at != input.at) {
          elements.copy(input.array, input.at, array, at, length);
        }
      }
      input.at += length;
      at += length;
      count -= length;
    }
  }

  /** The elements must be all that the next page gets, and have the right offsets already. */
  private boolean canRelink(RunReader<A> input, int length) {
    return length == nextPageLength() && (length == pages.size || input.position() == position());
  }
}
