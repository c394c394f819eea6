package io.github.vmpowersort.internal.array;

/** A cursor that walks the positions of one run, a page at a time. */
abstract class PageCursor<A> extends Cursor<A> {
  final Pages<A> pages;

  /** The page that the cursor is in. */
  int page;

  /** The index at which the run's part of that page ends. */
  int end;

  /** The positions of the run that lie past that page. */
  int beyond;

  private int to;

  PageCursor(Pages<A> pages) {
    super(pages.arrayOf(0), 0);
    this.pages = pages;
  }

  /** Stands before the positions {@code [from, to)}, in no page yet. */
  final void reset(int from, int to) {
    this.to = to;
    beyond = to - from;
    at = 0;
    end = 0;
  }

  final int remaining() {
    return end - at + beyond;
  }

  final int position() {
    return to - remaining();
  }

  /** How many positions the next page covers. */
  final int nextPageLength() {
    return Math.min(beyond, pages.size - pages.offsetOf(to - beyond));
  }

  /** Goes on in {@code next}, once the current page is used up. */
  final void enter(int next) {
    assert at == end && beyond > 0 : "a cursor leaves a page only at its end, and never its run";
    int length = nextPageLength();
    page = next;
    array = pages.arrayOf(next);
    at = pages.startOf(next) + pages.offsetOf(to - beyond);
    end = at + length;
    beyond -= length;
  }
}
