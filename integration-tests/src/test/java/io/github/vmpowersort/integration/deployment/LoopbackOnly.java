package io.github.vmpowersort.integration.deployment;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.none;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;

import java.lang.instrument.Instrumentation;
import java.net.InetAddress;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.asm.Advice;

/**
 * An agent that turns every bind to all interfaces into a bind to loopback. Hadoop's shuffle
 * service and its application master have no setting for that, and a test's cluster runs code for
 * anyone who can reach it.
 */
public final class LoopbackOnly {
  private LoopbackOnly() {}

  public static void premain(String options, Instrumentation instrumentation) {
    new AgentBuilder.Default()
        .disableClassFormatChanges()
        .with(AgentBuilder.RedefinitionStrategy.RETRANSFORMATION)
        .ignore(none())
        .type(named("sun.nio.ch.Net"))
        .transform(
            (builder, type, loader, module, domain) ->
                builder.visit(
                    Advice.to(LoopbackOnly.class)
                        .on(named("bind").and(takesArgument(2, InetAddress.class)))))
        .installOn(instrumentation);
  }

  @Advice.OnMethodEnter
  static void narrow(@Advice.Argument(value = 2, readOnly = false) InetAddress address) {
    if (address.isAnyLocalAddress()) {
      address = InetAddress.getLoopbackAddress();
    }
  }
}
