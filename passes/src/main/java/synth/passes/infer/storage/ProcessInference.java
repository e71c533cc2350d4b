package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.ir.Behaviour;
import synth.ir.Behaviour.Assignment;
import synth.ir.Behaviour.Trigger;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Value;
import synth.passes.infer.analysis.Cofactors;
import synth.passes.infer.analysis.NetNames;

/** Replaces each process of one module by wires, latches and flip-flops. */
final class ProcessInference {
  private final Netlist netlist;
  private final Circuit circuit;
  private final Cofactors none;
  private final FloatingAssignments floating;
  private final BitInference bits;

  private ProcessInference(Netlist netlist) {
    this.netlist = netlist;
    circuit = new Circuit(netlist);
    none = new Cofactors(circuit);
    floating = new FloatingAssignments(circuit);
    bits = new BitInference(circuit, none, floating);
  }

  static Netlist run(Netlist module, Diagnostics diagnostics) {
    Int2ObjectMap<IntList> processes = new Int2ObjectLinkedOpenHashMap<>();
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Assignment assignment) {
        processes
            .computeIfAbsent(module.driverId(assignment.trigger()), first -> new IntArrayList())
            .add(id);
      }
    }
    Netlist netlist = module.copy();
    ProcessInference inference = new ProcessInference(netlist);
    inference.holdEventsInClaims();
    Int2ObjectMap<Value> results = new Int2ObjectLinkedOpenHashMap<>();
    processes
        .int2ObjectEntrySet()
        .forEach(
            process ->
                diagnostics.attempt(
                    () -> inference.infer(process.getIntKey(), process.getValue(), results)));
    inference.floating.connect(
        net ->
            results.containsKey(netlist.driverId(net))
                ? results.get(netlist.driverId(net)).get(netlist.bitOf(net))
                : Net.X);
    results
        .int2ObjectEntrySet()
        .forEach(result -> netlist.replace(netlist.outputs(result.getIntKey()), result.getValue()));
    processes.values().forEach(assignments -> assignments.forEach(netlist::remove));
    return withoutEvents(netlist.compact(), diagnostics);
  }

  /** An event that is still read feeds something other than an assignment. */
  private static Netlist withoutEvents(Netlist netlist, Diagnostics diagnostics) {
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Behaviour.Event) {
        diagnostics.error(
            netlist.origin(id).location(),
            "edge-as-value",
            "this clock edge is used as a value; it can only guard assignments");
        netlist.remove(id);
      }
    }
    return netlist;
  }

  /** A claim under a clock edge is to be checked as if the edge had come. */
  private void holdEventsInClaims() {
    for (int id = 0, count = netlist.cellCount(); id < count; id++) {
      if (netlist.cell(id) instanceof Behaviour.Claim claim) {
        netlist.set(id, claim.map(bits.atEveryEvent(claim.inputs())::of));
      }
    }
  }

  private void infer(int triggerId, IntList assignments, Int2ObjectMap<Value> results) {
    Trigger trigger = (Trigger) netlist.cell(triggerId);
    Location location = netlist.origin(triggerId).location();
    List<Assignment> cells =
        assignments.intStream().mapToObj(id -> (Assignment) netlist.cell(id)).toList();
    EdgeList edges = null;
    if (trigger.edges().width() > 0) {
      edges =
          EdgeList.of(
              trigger,
              Value.join(cells.stream().map(cell -> cell.next().append(cell.when())).toList()),
              circuit,
              none,
              location);
      edges.controls().forEach(control -> checkPolarity(control, trigger, cells, location));
    }
    for (int id : assignments.toIntArray()) {
      Assignment cell = (Assignment) netlist.cell(id);
      Origin origin = netlist.origin(id);
      int[] nets = new int[cell.width()];
      for (int bit = 0; bit < nets.length; bit++) {
        BitInference.Bit subject =
            new BitInference.Bit(origin, cell, bit, netlist.firstNet(id) + bit, trigger.intent());
        nets[bit] = bits.infer(subject, edges);
      }
      results.put(id, Value.of(nets));
    }
  }

  /**
   * A test of the inactive level that guards only constants is a reset listed by the wrong edge.
   */
  private void checkPolarity(
      int control, Trigger trigger, List<Assignment> cells, Location location) {
    Cofactors active = none.with(control, true);
    Cofactors inactive = none.with(control, false);
    boolean testsActiveLevel =
        trigger.tests().any(test -> active.of(test) == Net.ONE && inactive.of(test) != Net.ONE);
    if (!testsActiveLevel
        && writesOnlyConstants(cells, inactive)
        && !writesOnlyConstants(cells, active)) {
      throw new InputException(
          location,
          "reset-polarity",
          "the reset '"
              + new NetNames(netlist).describe(control)
              + "' is tested at the level that its edge leaves, not the one that it reaches");
    }
  }

  private static boolean writesOnlyConstants(List<Assignment> cells, Cofactors given) {
    boolean writes = false;
    for (Assignment cell : cells) {
      for (int bit = 0; bit < cell.width(); bit++) {
        Update update = new Update(cell.when().get(bit), cell.next().get(bit)).under(given);
        if (!update.isConstant()) {
          return false;
        }
        writes |= update.when() == Net.ONE;
      }
    }
    return writes;
  }
}
