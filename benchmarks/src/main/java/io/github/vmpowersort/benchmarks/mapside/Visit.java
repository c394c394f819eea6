package io.github.vmpowersort.benchmarks.mapside;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableComparator;

/** A secondary-sort key, whose order Hadoop learns only from a comparator of the job's own. */
final class Visit implements Writable {
  private int user;
  private long time;

  void set(int user, long time) {
    this.user = user;
    this.time = time;
  }

  int user() {
    return user;
  }

  long time() {
    return time;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(user);
    out.writeLong(time);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    set(in.readInt(), in.readLong());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Visit visit && user == visit.user && time == visit.time;
  }

  /** Sends all of a user's visits to one partition. */
  @Override
  public int hashCode() {
    return user;
  }

  /** By user, and a user's latest visit first. */
  static final class Order implements RawComparator<Visit> {
    @Override
    public int compare(
        byte[] left, int leftStart, int leftLength, byte[] right, int rightStart, int rightLength) {
      int leftUser = WritableComparator.readInt(left, leftStart);
      int rightUser = WritableComparator.readInt(right, rightStart);
      if (leftUser != rightUser) {
        return Integer.compare(leftUser, rightUser);
      }
      return Long.compare(
          WritableComparator.readLong(right, rightStart + Integer.BYTES),
          WritableComparator.readLong(left, leftStart + Integer.BYTES));
    }

    @Override
    public int compare(Visit left, Visit right) {
      return left.user != right.user
          ? Integer.compare(left.user, right.user)
          : Long.compare(right.time, left.time);
    }
  }

  /** By a number that follows from the time alone. */
  abstract static class Ranking implements RawComparator<Visit> {
    abstract long rank(long time);

    @Override
    public int compare(
        byte[] left, int leftStart, int leftLength, byte[] right, int rightStart, int rightLength) {
      return Long.compare(
          rank(WritableComparator.readLong(left, leftStart + Integer.BYTES)),
          rank(WritableComparator.readLong(right, rightStart + Integer.BYTES)));
    }

    @Override
    public int compare(Visit left, Visit right) {
      return Long.compare(rank(left.time), rank(right.time));
    }
  }

  /** An order that the start of the key says nothing of. */
  static final class ByTime extends Ranking {
    @Override
    long rank(long time) {
      return time;
    }
  }

  /** An order that no field of the key shows. */
  static final class ByHash extends Ranking {
    @Override
    long rank(long time) {
      return time * 0x9E3779B97F4A7C15L;
    }
  }
}
