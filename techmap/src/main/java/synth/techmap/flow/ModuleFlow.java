package synth.techmap.flow;

import synth.ir.Netlist;
import synth.logic.aig.ChoiceAig;
import synth.passes.*;
import synth.passes.datapath.Style;
import synth.passes.lower.LogicModule;
import synth.passes.lower.Lowering;
import synth.passes.optimize.LogicOptimizer;
import synth.passes.word.WordOptimizer;
import synth.techmap.cover.CutMapper;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateGraph;
import synth.techmap.gates.GateLibrary;
import synth.techmap.network.*;
import synth.techmap.refine.*;
import synth.techmap.shell.*;
import synth.techmap.storage.*;
import synth.techmap.tune.TimingOptimizer;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraints;

/** Takes one module from inferred words to library cells. */
public record ModuleFlow(
    Technology technology, Constraints constraints, PassContext context, boolean bufferPorts) {
  public Netlist run(Netlist netlist) {
    GateLibrary library = technology.gates();
    Style style = Style.values()[(int) Knobs.get("style", Style.of(context.goal()).ordinal())];
    long t0 = System.nanoTime();
    Netlist words = WordOptimizer.optimize(netlist, context, style);
    LogicModule lowered = Lowering.lower(words, context, style, new MappedCosts(library));
    LogicOptimizer optimizer = new LogicOptimizer(context);
    LogicModule bound =
        CellBinder.bind(
            optimizer.optimize(ControlCones.freeze(lowered, library)),
            library,
            technology.storage());
    ChoiceAig choices = optimizer.structures(bound.aig(), new int[bound.aig().inputCount()]).get(0);
    long t1 = System.nanoTime();
    Boundary boundary = Surroundings.of(bound, library, technology.borders());
    CutMapper mapper =
        new CutMapper(
            choices,
            library,
            new CutMapper.Options(
                (int) Knobs.get("cuts", 10), MappingPass.ADDER_CELLS.runsIn(context)));
    GateGraph graph =
        context.goal() == Goal.AREA && !constraints.hasDeadline()
            ? mapper.smallest(boundary)
            : mapper.within(
                boundary, constraints.shortestPeriod().orElse(0), Knobs.get("stretch", 1.15));
    Netlist mapped = MappedModule.of(bound, graph).toNetlist(library);
    long t2 = System.nanoTime();
    double power =
        Knobs.get(
            "power",
            constraints.hasDeadline()
                ? 10
                : context.goal() == Goal.AREA ? 0 : context.goal() == Goal.DELAY ? 3 : 0.4);
    mapped =
        refine(
            mapped,
            power,
            new Annealer.Schedule(
                (int) Knobs.get("sweeps", 3),
                Knobs.get("temp", 0.05),
                false,
                (long) Knobs.get("seed", 1)));
    long t3 = System.nanoTime();
    mapped = tune(mapped);
    long t4 = System.nanoTime();
    for (int round = 0; round < Knobs.get("again", 0); round++) {
      mapped =
          tune(
              refine(
                  mapped,
                  power,
                  new Annealer.Schedule(
                      (int) Knobs.get("sweeps2", 3), Knobs.get("temp2", 0.05), true, 1)));
    }
    if (Knobs.LOG) {
      System.err.printf(
          "  ands %d cover %.0f; ms logic %d map %d refine %d tune %d%n",
          bound.aig().andCount(),
          graph.area(),
          (t1 - t0) / 1000000,
          (t2 - t1) / 1000000,
          (t3 - t2) / 1000000,
          (t4 - t3) / 1000000);
    }
    mapped.removeAnnotations(InvertibleBits.class);
    Netlist tied = Ties.add(mapped, library, context.diagnostics());
    Netlist result = bufferPorts ? PortBuffers.add(tied, library) : tied;
    context.finished("map", () -> result);
    return result;
  }

  private Netlist refine(Netlist mapped, double power, Annealer.Schedule schedule) {
    if (schedule.sweeps() == 0 || !MappingPass.REWIRE.runsIn(context)) {
      return mapped;
    }
    NetworkRegion lifted =
        new NetworkRegion(
            mapped,
            technology,
            constraints,
            schedule.buffered(),
            MappingPass.POLARITY.runsIn(context));
    return lifted.replaceBy(
        Annealer.anneal(
            lifted.region(),
            technology.tools(),
            new Objective(power, lifted.deadline()),
            schedule,
            context.workers()));
  }

  private Netlist tune(Netlist mapped) {
    GateNetwork network = GateNetwork.of(mapped, technology.library());
    if (context.goal() == Goal.AREA
        && !constraints.hasDeadline()
        && MappingPass.PACK_REGISTERS.runsIn(context)) {
      RegisterPacking.pack(network, technology, gate -> true);
    }
    TimingOptimizer.Result result =
        TimingOptimizer.optimize(network, technology.gates(), constraints, context);
    if (Knobs.LOG) {
      System.err.println("  " + result);
    }
    return network.toNetlist();
  }
}
