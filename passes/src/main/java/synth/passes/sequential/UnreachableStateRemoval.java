package synth.passes.sequential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Structure;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.DeadValues;
import synth.ir.annotation.hint.StateEncoding;
import synth.ir.annotation.hint.UnreachableStates;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sequential.SignalCorrespondence;
import synth.logic.sweep.StorageBit;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;
import synth.passes.optimize.UnusedLogic;

/**
 * Merges the registers and gates that are constant or equal in every state that a reset leads to.
 * It takes the largest set of flip-flops with one clock and one asynchronous reset from a port. The
 * result follows the source only once that reset has acted.
 *
 * @param work the budget, in assignments of the solver
 */
public record UnreachableStateRemoval(long work) implements Pass<LogicModule> {
  private record Domain(int clock, int reset) {}

  @Override
  public LogicModule run(LogicModule module, PassContext context) {
    // Another pass's claims about states would not hold before this reset.
    if (module.shell().annotations().stream()
        .anyMatch(
            hint ->
                hint instanceof StateEncoding
                    || hint instanceof DeadValues
                    || hint instanceof UnreachableStates)) {
      return module;
    }
    FlipFlops flipFlops = new FlipFlops(module);
    List<Integer> domain = largestDomain(module, flipFlops);
    if (domain.isEmpty()) {
      return module;
    }
    SignalCorrespondence found =
        SignalCorrespondence.find(
            module.aig(), domain.stream().map(flipFlops.bits::get).toList(), work);
    if (found.unreachable().isEmpty()) {
      return module;
    }
    Netlist shell = module.shell().copy();
    shell.annotate(
        new UnreachableStates(
            domain.stream().map(flipFlops::name).toList(),
            found.unreachable().stream().map(List::<Integer>copyOf).toList()));
    int[] representatives = found.representatives();
    domain.forEach(bit -> noteFate(shell, flipFlops, bit, representatives, module));
    Aig merged = merged(module.aig(), representatives);
    return UnusedLogic.remove(new LogicModule(shell, merged, module.inputs(), module.outputs()));
  }

  private static List<Integer> largestDomain(LogicModule module, FlipFlops flipFlops) {
    Map<Domain, List<Integer>> domains = new LinkedHashMap<>();
    for (int index = 0; index < flipFlops.bits.size(); index++) {
      StorageBit bit = flipFlops.bits.get(index);
      boolean isSet = bit.preset() != Aig.FALSE;
      int reset = isSet ? bit.preset() : bit.clear();
      if (flipFlops.origin(index).mayDifferFromSource()
          && isSet != (bit.clear() != Aig.FALSE)
          && bit.initial() != Net.of(!isSet)
          && isPort(module, reset)) {
        domains
            .computeIfAbsent(new Domain(bit.trigger(), reset), key -> new ArrayList<>())
            .add(index);
      }
    }
    return domains.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
  }

  private static boolean isPort(LogicModule module, int literal) {
    Aig aig = module.aig();
    return aig.isInput(Aig.node(literal))
        && module.shell().driver(module.inputs().get(aig.inputIndex(Aig.node(literal))))
            instanceof Structure.Input;
  }

  private static void noteFate(
      Netlist shell, FlipFlops flipFlops, int bit, int[] representatives, LogicModule module) {
    int other = representatives[flipFlops.node(bit)];
    ObjectId id = flipFlops.origin(bit).id();
    if (Aig.node(other) == 0) {
      shell.annotate(RegisterFate.constant(id, other == Aig.TRUE));
    } else if (Aig.node(other) != flipFlops.node(bit)) {
      int net = module.inputs().get(module.aig().inputIndex(Aig.node(other)));
      ObjectId survivor = shell.origin(shell.driverId(net)).id();
      shell.annotate(RegisterFate.merged(id, survivor, Aig.isComplemented(other)));
    }
  }

  private static Aig merged(Aig aig, int[] representatives) {
    Aig merged = new Aig();
    int[] images = Aigs.copyInputs(aig, merged);
    for (int node = 1; node < images.length; node++) {
      if (Aig.node(representatives[node]) != node) {
        images[node] = Aigs.image(images, representatives[node]);
      } else if (aig.isAnd(node)) {
        images[node] = Aigs.copyAnd(aig, node, images, merged);
      }
    }
    Aigs.copyOutputs(aig, images, merged);
    return merged;
  }
}
