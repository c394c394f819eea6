package io.github.vmpowersort.jobs.bench.probe;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.ServiceLoader;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.LocalJobRunner;
import org.apache.hadoop.mapreduce.protocol.ClientProtocol;
import org.apache.hadoop.mapreduce.protocol.ClientProtocolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a driver and the local runner or YARN.
 *
 * <p>Just before it submits a job, through either API, Hadoop asks each {@link
 * ClientProtocolProvider} on the class path in turn for a connection, and hands it the job's own
 * settings. This one comes first. It enters the contender in those settings, gets the real
 * connection from the others, and watches what passes through it. So it sees every job of a chain,
 * whatever the driver reads, sets or prints.
 */
public final class Probe extends ClientProtocolProvider {
  /** The setting behind {@code -libjars}. */
  private static final String LIBRARY_JARS = "tmpjars";

  /** Called by Hadoop's service loader. */
  public Probe() {}

  @Override
  public @Nullable ClientProtocol create(Configuration job) throws IOException {
    return create(null, job);
  }

  @Override
  public @Nullable ClientProtocol create(@Nullable InetSocketAddress address, Configuration job)
      throws IOException {
    for (ClientProtocolProvider other : ServiceLoader.load(ClientProtocolProvider.class)) {
      if (!(other instanceof Probe)) {
        ClientProtocol real = address == null ? other.create(job) : other.create(address, job);
        if (real != null) {
          return watched(other, real, job);
        }
      }
    }
    return null;
  }

  private static ClientProtocol watched(
      ClientProtocolProvider provider, ClientProtocol real, Configuration job) throws IOException {
    ProbePlan plan = ProbePlan.installed();
    // A driver may hand settings that have been here before to its next job.
    Meters.uninstall(job);
    plan.contender.enter(job);
    if (!(real instanceof LocalJobRunner)) {
      Set<String> jars = new LinkedHashSet<>(job.getStringCollection(LIBRARY_JARS));
      jars.add(plan.taskJar.toUri().toString());
      job.setStrings(LIBRARY_JARS, jars.toArray(new String[0]));
    }
    return (ClientProtocol)
        Proxy.newProxyInstance(
            Probe.class.getClassLoader(),
            new Class<?>[] {ClientProtocol.class},
            new WatchedConnection(provider, real, job, plan.records));
  }

  @Override
  public void close(ClientProtocol connection) throws IOException {
    ((WatchedConnection) Proxy.getInvocationHandler(connection)).release();
  }
}
