package synth.flow;

import java.util.Optional;
import synth.base.Workers;
import synth.flow.module.ModuleFlow;
import synth.gateopt.network.Technology;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.liberty.Library;
import synth.passes.Effort;
import synth.passes.PassContext;
import synth.passes.word.ClockGating;
import synth.techmap.netlist.ClockGate;
import synth.techmap.netlist.ModuleControlPorts;
import synth.techmap.netlist.PortBuffers;
import synth.techmap.netlist.TieCells;
import synth.timing.constraints.Constraints;

/** Optimises an inferred design and maps it to a library's cells. */
public final class Synthesis {
  /**
   * What to do beyond the goal.
   *
   * @param clockGating whether registers with a common enable share an integrated clock gate
   * @param bufferPorts whether a buffer takes the place of each assignment from port to port
   */
  public record Options(boolean clockGating, boolean bufferPorts) {
    public static final Options DEFAULT = new Options(false, false);
  }

  private final Technology technology;
  private final Constraints constraints;
  private final PassContext context;
  private final Options options;

  /** The constraints are those of the top module. */
  public Synthesis(Library library, Constraints constraints, PassContext context) {
    this(new Technology(library), constraints, context, Options.DEFAULT);
  }

  public Synthesis(
      Technology technology, Constraints constraints, PassContext context, Options options) {
    this.technology = technology;
    this.constraints = constraints;
    this.context = context;
    this.options = options;
  }

  /** The design with nothing but instances and buses in each module that has a body. */
  public Design run(Design inferred) {
    Optional<ClockGate> gate = options.clockGating() ? clockGate(inferred.top()) : Optional.empty();
    if (context.effort() != Effort.LOW && context.workers().threads() > 1) {
      // The templates are not needed until the first cover is done.
      Workers.newThread(technology::templates).start();
    }
    ModuleControlPorts ports = ModuleControlPorts.of(inferred, technology.library());
    return inferred.transform(
        module ->
            map(
                gate.map(cell -> ClockGating.run(module, context, cell)).orElse(module),
                constraintsOf(module, inferred),
                ports));
  }

  private Netlist map(Netlist module, Constraints own, ModuleControlPorts ports) {
    Netlist annotated = module.copy();
    annotated.annotate(ports);
    Netlist mapped = new ModuleFlow(technology, own, context).run(annotated);
    mapped.removeAnnotations(ModuleControlPorts.class);
    Netlist tied = TieCells.add(mapped, technology.gates(), context.diagnostics());
    Netlist result = options.bufferPorts() ? PortBuffers.add(tied, technology.gates()) : tied;
    context.finished("map", () -> result);
    return result;
  }

  private Optional<ClockGate> clockGate(Netlist top) {
    Optional<ClockGate> gate = ClockGate.find(technology.library());
    if (gate.isEmpty()) {
      context
          .diagnostics()
          .warning(
              top.header().location(),
              "no-clock-gate",
              "library '"
                  + technology.library().name()
                  + "' has no usable integrated clock gate, so no clock is gated");
    }
    return gate;
  }

  /** A kept module inside the top is given the shortest period for all of its paths. */
  private Constraints constraintsOf(Netlist module, Design design) {
    if (module.name().equals(design.top().name())) {
      return constraints;
    }
    Constraints inner = new Constraints();
    constraints.shortestPeriod().ifPresent(inner::setPeriod);
    return inner;
  }
}
