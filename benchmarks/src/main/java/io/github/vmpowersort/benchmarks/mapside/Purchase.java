package io.github.vmpowersort.benchmarks.mapside;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparable;

/** A secondary-sort key with no raw comparator, so that Hadoop deserializes it to compare it. */
final class Purchase implements WritableComparable<Purchase> {
  final Text customer = new Text();
  long time;

  @Override
  public void write(DataOutput out) throws IOException {
    customer.write(out);
    out.writeLong(time);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    customer.readFields(in);
    time = in.readLong();
  }

  @Override
  public int compareTo(Purchase other) {
    int byCustomer = customer.compareTo(other.customer);
    return byCustomer != 0 ? byCustomer : Long.compare(time, other.time);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Purchase purchase && compareTo(purchase) == 0;
  }

  /** Sends all of a customer's purchases to one partition. */
  @Override
  public int hashCode() {
    return customer.hashCode();
  }
}
