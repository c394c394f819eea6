package io.github.vmpowersort.tez;

import java.util.ArrayList;
import java.util.List;
import org.apache.tez.runtime.common.resources.InitialMemoryRequestContext;
import org.apache.tez.runtime.library.output.OrderedPartitionedKVOutput;
import org.apache.tez.runtime.library.resources.WeightedScalingMemoryDistributor;

/**
 * For {@code tez.task.scale.memory.allocator.class}: gives {@link PowersortOutput} the memory that
 * Tez's sorted output would get. Tez weighs a request by the exact name of its class, and would
 * give ours a twelfth of that weight.
 */
public final class PowersortMemoryAllocator extends WeightedScalingMemoryDistributor {
  @Override
  public Iterable<Long> assignMemory(
      long available, int inputs, int outputs, Iterable<InitialMemoryRequestContext> requests) {
    List<InitialMemoryRequestContext> asTez = new ArrayList<>();
    for (InitialMemoryRequestContext request : requests) {
      asTez.add(
          request.getComponentClassName().equals(PowersortOutput.class.getName())
              ? new InitialMemoryRequestContext(
                  request.getRequestedSize(),
                  OrderedPartitionedKVOutput.class.getName(),
                  request.getComponentType(),
                  request.getComponentVertexName())
              : request);
    }
    return super.assignMemory(available, inputs, outputs, asTez);
  }
}
